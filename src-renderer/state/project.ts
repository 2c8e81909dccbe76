import { freeze, produce } from 'immer';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { isInputError } from '#shared/errors';
import { blankProject } from '#shared/examples/blank';
import { firstFault } from '#shared/files/schema-fault';
import { latestProposal } from '#shared/placement/proposal';
import { projectSchema, type Project } from '#shared/project/project';
import { cellOf, type Cell, type Scenario } from '#shared/project/scenario';
import { sameFields } from '#shared/same-fields';
import { notify } from './notices';
import { steady } from './steady';

/** Changes drafts of the project and of the scenario that is shown. */
export type Recipe = (project: Project, scenario: Scenario) => unknown;

interface Step {
  label: string;
  project: Project;
  scenarioId: string;
}

const MOST_UNDO_STEPS = 500;

/**
 * The open project and its history. The project is frozen plain data that each edit replaces, so it can be sent to a
 * worker as it is, and a part that has not changed keeps its identity.
 */
export const useProjectStore = defineStore('project', () => {
  const project = shallowRef(freeze(blankProject(), true));
  const savedProject = shallowRef<Project | null>(project.value);
  const scenarioId = shallowRef(project.value.scenarios[0].id);
  /** Rises each time another project is loaded; 0 until the first. */
  const loadCount = shallowRef(0);
  const undoSteps = shallowRef<Step[]>([]);
  const redoSteps = shallowRef<Step[]>([]);
  const gestureStart = shallowRef<Step | null>(null);

  const scenarioIn = (within: Project): Scenario =>
    within.scenarios.find(({ id }) => id === scenarioId.value) ?? within.scenarios[0];
  const scenario = computed(() => scenarioIn(project.value));
  const cell = steady<Cell>(() => cellOf(project.value, scenario.value), sameFields);
  const dirty = computed(() => !savedProject.value || !sameFields(project.value, savedProject.value));

  const stepHere = (label: string): Step => ({ label, project: project.value, scenarioId: scenario.value.id });

  function restore(step: Step): void {
    // Results are not edits: undoing a move must not throw a study away.
    project.value = freeze({ ...step.project, results: project.value.results });
    scenarioId.value = step.scenarioId;
  }

  /** Checking every step keeps the project one that can be saved and opened again. */
  function commit(before: Step): boolean {
    if (sameFields(project.value, { ...before.project, results: project.value.results })) return true;
    const { error } = projectSchema.safeParse(project.value);
    if (error) {
      notify(`${before.label} was not done: ${firstFault(error, project.value).message}.`, 'error');
      restore(before);
      return false;
    }
    undoSteps.value = [...undoSteps.value, before].slice(-MOST_UNDO_STEPS);
    redoSteps.value = [];
    return true;
  }

  /** One undo step, or part of the open gesture's. False, with a message shown, when the result is not a valid project. */
  function edit(label: string, recipe: Recipe): boolean {
    const before = stepHere(label);
    try {
      project.value = produce(project.value, (draft) => void recipe(draft, scenarioIn(draft)));
    } catch (error) {
      if (!isInputError(error)) throw error;
      notify(error.message, 'error');
      return false;
    }
    return gestureStart.value !== null || commit(before);
  }

  /** Until `endGesture`, all edits make one undo step. */
  function beginGesture(label: string): void {
    gestureStart.value ??= stepHere(label);
  }

  function endGesture(): void {
    const before = gestureStart.value;
    gestureStart.value = null;
    if (before) commit(before);
  }

  function cancelGesture(): void {
    if (gestureStart.value) restore(gestureStart.value);
    gestureStart.value = null;
  }

  function travel(from: typeof undoSteps, to: typeof undoSteps): void {
    const step = from.value.at(-1);
    if (!step || gestureStart.value) return;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, stepHere(step.label)];
    restore(step);
  }

  function setResults(results: Project['results']): void {
    project.value = freeze({ ...project.value, results }, true);
  }

  function load(loaded: Project, { unsaved = false } = {}): void {
    project.value = freeze(loaded, true);
    savedProject.value = unsaved ? null : loaded;
    scenarioId.value = (latestProposal(loaded.scenarios) ?? loaded.scenarios[0]).id;
    undoSteps.value = [];
    redoSteps.value = [];
    gestureStart.value = null;
    loadCount.value++;
  }

  return {
    project,
    scenarioId,
    scenario,
    cell,
    dirty,
    loadCount,
    inGesture: computed(() => gestureStart.value !== null),
    undoLabel: computed(() => undoSteps.value.at(-1)?.label),
    redoLabel: computed(() => redoSteps.value.at(-1)?.label),
    edit,
    beginGesture,
    endGesture,
    cancelGesture,
    undo: () => travel(undoSteps, redoSteps),
    redo: () => travel(redoSteps, undoSteps),
    setResults,
    load,
    /** Takes the project that was written, since it may have been edited while the save was under way. */
    markSaved: (written: Project) => void (savedProject.value = written),
  };
});
