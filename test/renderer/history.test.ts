import { createPinia, setActivePinia } from 'pinia';
import { beforeEach, expect, it } from 'vitest';
import { notices } from '#renderer/state/notices';
import { useProjectStore } from '#renderer/state/project';
import { referenceProject } from '#shared/examples/reference';

let plan;
beforeEach(() => {
  setActivePinia(createPinia());
  plan = useProjectStore();
  plan.load(referenceProject());
});

const moveTo = (xM) => plan.edit('Move', (_, scenario) => (scenario.relays[0].xM = xM));

it('makes a gesture one step, and undoing it leaves nothing to save', () => {
  plan.beginGesture('Drag');
  [10, 20, 30].forEach(moveTo);
  plan.endGesture();
  expect([plan.undoLabel, plan.dirty]).toEqual(['Drag', true]);
  plan.undo();
  expect([plan.scenario.relays[0].xM, plan.undoLabel, plan.dirty]).toEqual([666.67, undefined, false]);
  plan.redo();
  expect(plan.scenario.relays[0].xM).toBe(30);
});

it('records no step for a cancelled gesture or an edit that changes nothing', () => {
  plan.beginGesture('Drag');
  moveTo(5);
  plan.cancelGesture();
  moveTo(666.67);
  expect([plan.undoLabel, plan.dirty]).toEqual([undefined, false]);
});

it('refuses an edit that would make a project that cannot be opened', () => {
  expect(moveTo(1e9)).toBe(false);
  expect(plan.scenario.relays[0].xM).toBe(666.67);
  expect(notices.value.at(-1).text).toContain('relays[0].xM must be at most 400000');
});

it('keeps results through an undo', () => {
  moveTo(1);
  const results = {};
  plan.setResults(results);
  plan.undo();
  expect(plan.project.results).toBe(results);
});

it('keeps the cell’s identity through an edit that does not touch it', () => {
  const { cell } = plan;
  plan.edit('Rename', (project) => (project.name = 'Other'));
  expect(plan.cell).toBe(cell);
  moveTo(1);
  expect(plan.cell).not.toBe(cell);
});
