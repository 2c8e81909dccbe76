import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { PAPER_SETTINGS, paperPlan, paperSettingsOf, type PaperSettings } from '#shared/study/paper';
import { useProjectStore } from '../state/project';
import { useStudyRun } from '../study/run';

export const usePaperStore = defineStore('paper', () => {
  const plan = useProjectStore();
  const saved = computed(() => plan.project.results.paper ?? null);
  const edited = shallowRef<PaperSettings | null>(null);
  const settings = computed(() => edited.value ?? (saved.value ? paperSettingsOf(saved.value) : PAPER_SETTINGS));
  const { live, ...study } = useStudyRun(
    () => paperPlan(settings.value),
    (results, paper) => ({ ...results, paper }),
  );

  return {
    ...study,
    settings,
    result: computed(() => (study.running.value ? live.value : saved.value)),
    change: (changes: Partial<PaperSettings>) => void (edited.value = { ...settings.value, ...changes }),
  };
});
