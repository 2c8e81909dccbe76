import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { isInputError } from '#shared/errors';
import { cellOf, type Cell } from '#shared/project/scenario';
import { sweepPlan, type SweepSettings } from '#shared/study/plan';
import type { SweepKind, SweepResult } from '#shared/study/result';
import { isOutdated, sweepSettingsOf, withCurrentNames, withSweep } from '#shared/study/saved';
import { suggestedValues } from '#shared/study/sweep';
import { useProjectStore } from '../state/project';
import { useStudyRun } from '../study/run';

type Form = SweepSettings & { scenarioId: string };

/** The form picks a scenario and a quantity; the view shows the sweep that is saved for that pair, if any. */
export const useSweepStore = defineStore('sweep', () => {
  const plan = useProjectStore();
  const saved = computed(() => plan.project.results.sweeps ?? []);
  /** Null until the user changes something, so that the form follows the plan. */
  const edited = shallowRef<Form | null>(null);

  function cellWithId(scenarioId: string): Cell {
    return cellOf(plan.project, plan.project.scenarios.find(({ id }) => id === scenarioId) ?? plan.scenario);
  }

  function savedFor(scenarioId: string, vary: SweepKind): SweepResult | undefined {
    return saved.value.find((sweep) => sweep.cases[0].scenarioId === scenarioId && sweep.vary === vary);
  }

  function formFor(scenarioId: string, vary: SweepKind, rest: Omit<SweepSettings, 'vary' | 'values'>): Form {
    const earlier = savedFor(scenarioId, vary);
    if (earlier) return { ...sweepSettingsOf(earlier), scenarioId };
    return { ...rest, scenarioId, vary, values: suggestedValues(vary, cellWithId(scenarioId)) };
  }

  const form = computed((): Form => {
    const { seed, drops } = plan.project.study;
    const latest = saved.value.at(-1);
    const rest: Parameters<typeof formFor>[2] = { seed, drops, allocators: [{ id: 'certified' }, { id: 'mdpso' }] };
    return edited.value ?? formFor(latest?.cases[0].scenarioId ?? plan.scenario.id, latest?.vary ?? 'relays', rest);
  });

  const change = (settings: Partial<Form>): void => void (edited.value = { ...form.value, ...settings });
  const show = (scenarioId: string, vary: SweepKind): void => change(formFor(scenarioId, vary, form.value));
  const makePlan = (): ReturnType<typeof sweepPlan> =>
    sweepPlan(cellWithId(form.value.scenarioId), form.value, plan.project.candidates);

  const obstacle = computed(() => {
    if (!plan.project.scenarios.some(({ id }) => id === form.value.scenarioId))
      return 'This scenario is no longer in the project.';
    try {
      makePlan();
      return null;
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  });

  const { live, ...study } = useStudyRun(() => {
    change({});
    return makePlan();
  }, withSweep);
  const result = computed(() => {
    const shown = study.running.value ? live.value : savedFor(form.value.scenarioId, form.value.vary);
    return shown ? withCurrentNames(plan.project, shown) : null;
  });
  const outdated = computed(() => result.value !== null && isOutdated(plan.project, result.value));

  function remove(sweep: SweepResult): void {
    plan.setResults({ ...plan.project.results, sweeps: saved.value.filter((each) => each !== sweep) });
  }

  watch(
    () => plan.loadCount,
    () => (edited.value = null),
  );

  return { ...study, saved, form, obstacle, result, outdated, change, show, remove };
});
