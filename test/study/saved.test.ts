import { beforeAll, describe, expect, it } from 'vitest';
import type { Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { allocatorLabels, allocatorSpec, parseAllocators } from '#shared/study/allocators';
import { estimateOf } from '#shared/statistics/intervals';
import { proportionInterval } from '#shared/statistics/shares';
import { sweepPlan } from '#shared/study/plan';
import type { StudyResult, SweepResult } from '#shared/study/result';
import { isOutdated, withCurrentNames, withSweep } from '#shared/study/saved';
import { savedResultsSchema } from '#shared/study/schema';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';
import { compared, smallProject } from './studies';

type Edits = Record<string, (project: Project) => unknown>;

const fresh = () => smallProject('mdpso:2', 1);
function edited(edit: Edits[string]) {
  const project = fresh();
  edit(project);
  return project;
}

let result: StudyResult;
let sweep: SweepResult;
beforeAll(async () => {
  const project = fresh();
  result = await compared(project);
  sweep = await runStudy(
    sweepPlan(cellOf(project, project.scenarios[0]), { ...project.study, vary: 'relay-power', values: [20, 30] }),
    inlineRunner,
  );
});

describe('outdated results', () => {
  const harmless: Edits = {
    'renaming a scenario': (p) => (p.scenarios[0].name = 'Other'),
    'renaming a relay': (p) => (p.scenarios[0].relays[0].name = 'Other'),
    'recolouring a class': (p) => (p.classes[0].colour = '#000000'),
    'locking a user': (p) => (p.scenarios[0].fixedUsers[0].locked = true),
    'pricing a relay': (p) => (p.scenarios[0].relays[0].cost = 9),
    'editing a class with no users': (p) => (p.classes[1].heightM = 9),
    'adding a relay that is off': ({ scenarios: [s] }) => s.relays.push({ ...s.relays[0], id: 'off', enabled: false }),
    'changing what new relays get': (p) => (p.scenarios[0].relayDefaults.powerDbm = 1),
    'restating a default of MDPSO': (p) => (p.study.allocators[0].swarm!.particles = 50),
    'writing the report’s notes': (p) => (p.report.notes = 'Hello'),
  };
  it.each(Object.entries(harmless))('do not come of %s', (_, edit) => {
    expect([isOutdated(edited(edit), result), isOutdated(edited(edit), sweep)]).toEqual([false, false]);
  });

  const inScenario: Edits = {
    'moving a relay by a centimetre': (p) => (p.scenarios[0].relays[1].xM += 0.01),
    'switching every relay off': (p) => p.scenarios[0].relays.forEach((relay) => (relay.enabled = false)),
    'changing a utility': (p) => (p.classes[0].utility.weight = 2),
    'changing a model': (p) => (p.scenarios[0].radio.links.access.model = 'erceg-a'),
    'one more user': (p) => p.scenarios[0].spreadCounts[0].count++,
    'deleting the scenario': (p) => p.scenarios.shift(),
  };
  it.each(Object.entries(inScenario))('come of %s', (_, edit) => {
    expect([isOutdated(edited(edit), result), isOutdated(edited(edit), sweep)]).toEqual([true, true]);
  });

  const outsideSweep: Edits = {
    'another seed': (p) => p.study.seed++,
    'more drops': (p) => p.study.drops++,
    'other MDPSO settings': (p) => (p.study.allocators[0].swarm!.inertia = 0.5),
    'leaving a scenario out': (p) => (p.study.skippedScenarioIds = ['weak']),
    'the power that the sweep sets itself': (p) => (p.scenarios[0].relays[0].powerDbm = 1),
  };
  it.each(Object.entries(outsideSweep))('come of %s in the comparison alone', (_, edit) => {
    expect([isOutdated(edited(edit), result), isOutdated(edited(edit), sweep)]).toEqual([true, false]);
  });
});

it('shows results under the names that things have now', () => {
  const project = edited(({ scenarios: [scenario], classes }) => {
    [scenario.name, scenario.fixedUsers[0].name, scenario.relays[0].name, classes[0].name] = ['A', 'B', 'C', 'D'];
  });
  const [{ name, fixedGuarantees, nodes, classes }] = withCurrentNames(project, result).cases;
  expect([name, fixedGuarantees[0].name, nodes[1].name, classes[0].name]).toEqual(['A', 'B', 'C', 'D']);
});

it('refuses saved sweeps that no run could have made', () => {
  const faultIn = (results: object) => savedResultsSchema.safeParse(results).error?.issues[0].path.join('.');
  expect(faultIn({ sweeps: [sweep] })).toBeUndefined();
  expect(faultIn({ sweeps: [{ ...sweep, vary: 'users', cases: [{ ...sweep.cases[0], value: 1e9 }] }] })).toBe(
    'sweeps.0.cases.0.value',
  );
  expect(faultIn({ paper: sweep })).toBe('paper');
});

it('keeps one sweep for each scenario and quantity', () => {
  const other = { ...sweep, vary: 'bs-power' as const };
  const newer = { ...sweep, seed: 9 };
  expect([sweep, other, newer].reduce(withSweep, {}).sweeps).toEqual([other, newer]);
});

it('writes allocators as they are read, and tells twins apart', () => {
  const choices = parseAllocators('mdpso, mdpso:20000,mdpso-equal-power:inertia=0.5:particles=20,random');
  expect(choices.map(allocatorSpec)).toEqual([
    'mdpso',
    'mdpso:iterations=20000',
    'mdpso-equal-power:particles=20:inertia=0.5',
    'random',
  ]);
  expect(parseAllocators(choices.map(allocatorSpec).join())).toEqual(choices);
  expect(allocatorLabels(choices).slice(0, 2)).toEqual(['MDPSO, 80 iterations', 'MDPSO, 20,000 iterations']);
});

it('shows a format 1 result with the interval that holds for guarantees met', async () => {
  const project = smallProject('round-robin', 10);
  const result = await compared(project);
  const old = structuredClone(result);
  const [of] = old.cases;
  const met = of.rows[0].servedDrops[0];
  delete of.conditions!.settings;
  of.rows[0].guaranteesMet = estimateOf(Array.from({ length: 10 }, (_, drop) => Number(drop < met)));
  expect(withCurrentNames(project, old).cases[0].rows[0].guaranteesMet.interval).toEqual(
    proportionInterval(met, 10).map((end) => expect.closeTo(end, 6)),
  );
});
