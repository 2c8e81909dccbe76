import { defineStore } from 'pinia';
import { computed } from 'vue';
import { comparePlan } from '#shared/study/plan';
import { isOutdated, withCurrentNames } from '#shared/study/saved';
import { useProjectStore } from '../state/project';
import { useStudyRun } from '../study/run';

export const useCompareStore = defineStore('compare', () => {
  const plan = useProjectStore();
  const { live, ...study } = useStudyRun(
    () => comparePlan(plan.project),
    (results, compare) => ({ ...results, compare }),
  );
  const result = computed(() => {
    const shown = study.running.value ? live.value : plan.project.results.compare;
    return shown ? withCurrentNames(plan.project, shown) : null;
  });
  const outdated = computed(() => result.value !== null && isOutdated(plan.project, result.value));
  return { ...study, result, outdated };
});
