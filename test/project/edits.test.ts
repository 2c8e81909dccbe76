import { describe, expect, it } from 'vitest';
import { EXAMPLE_IDS, EXAMPLES } from '#shared/examples/examples';
import { removeClass, usersOfClass } from '#shared/project/classes';
import { copyOfScenario } from '#shared/project/create';
import { addRelay, deleteItems, duplicateItems, planItems } from '#shared/project/plan-items';
import { projectSchema, scenarioNamed } from '#shared/project/project';
import { cellOf, usersPerDrop } from '#shared/project/scenario';
import { makeDrop } from '#worker/radio/drop';
import { cellWarnings } from '#worker/radio/warnings';

const faultsOf = (project) =>
  projectSchema.safeParse(project).error?.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);

describe('a project', () => {
  it.each(EXAMPLE_IDS)('%s is valid, survives JSON and keeps to its models’ ranges', (id) => {
    const project = EXAMPLES[id].create();
    expect(projectSchema.parse(JSON.parse(JSON.stringify(project)))).toEqual(project);
    expect(project.scenarios.flatMap((scenario) => cellWarnings(cellOf(project, scenario)))).toEqual([]);
  });

  it('may not repeat an id or name a class that is not there', () => {
    const project = EXAMPLES.reference.create();
    project.scenarios[0].relays[3].id = 'relay-1';
    project.scenarios[0].spreadCounts[1].classId = 'gold';
    expect(faultsOf(project)).toEqual([
      'scenarios.0.relays.3.id: "relay-1" is used twice',
      'scenarios.0.spreadCounts.1.classId: there is no user class with the id "gold"',
    ]);
  });

  it('finds a scenario however its accents are stored', () => {
    const project = EXAMPLES.villages.create();
    project.scenarios[1].name = 'Zu\u0308rich';
    expect(scenarioNamed(project, 'Z\u00fcrich')).toBe(project.scenarios[1]);
  });

  it('gives a copied scenario the same drops', () => {
    const project = EXAMPLES.reference.create();
    const copy = copyOfScenario(project, project.scenarios[0], 'Reference');
    expect(copy).toMatchObject({ id: 'scenario-2', name: 'Reference 2' });
    expect(makeDrop(cellOf(project, copy), 1, 4)).toEqual(makeDrop(cellOf(project, project.scenarios[0]), 1, 4));
  });

  it('stays valid when everything is duplicated, and keeps locked items when everything is deleted', () => {
    const project = EXAMPLES.villages.create();
    const [scenario] = project.scenarios;
    addRelay(scenario, { xM: 100, yM: 100 });
    scenario.relays[0].locked = true;
    const originals = planItems(project, scenario);
    expect(duplicateItems(project, scenario, originals)).toHaveLength(originals.length);
    expect(faultsOf(project)).toBeUndefined();

    deleteItems(project, scenario, new Set(planItems(project, scenario).map(({ item }) => item.id)));
    expect(planItems(project, scenario).map(({ item }) => item.id)).toEqual(['base-station', 'relay-1']);
  });

  it.each([
    ['video', 56, 14],
    [null, 54, 12],
  ])('hands a deleted class’s users to %s', (heirId, total, video) => {
    const project = JSON.parse(JSON.stringify(EXAMPLES.urban.create()));
    removeClass(project, 'guaranteed', heirId);
    expect(faultsOf(project)).toBeUndefined();
    for (const scenario of project.scenarios)
      expect([usersPerDrop(scenario), usersOfClass(scenario, 'video')]).toEqual([total, video]);
  });
});
