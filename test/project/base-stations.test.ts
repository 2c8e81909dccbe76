import { describe, expect, it } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { LIMITS } from '#shared/limits';
import { libraryEntry, patternUses, removePattern } from '#shared/project/antenna-library';
import { findPattern } from '#shared/project/antennas';
import {
  addTower,
  defaultSplit,
  replaceSectors,
  sectorName,
  sectorsFor,
  towerName,
} from '#shared/project/base-stations';
import {
  addFixedUser,
  addRelay,
  deleteItems,
  duplicateItems,
  movableItems,
  planItems,
} from '#shared/project/plan-items';
import { projectSchema } from '#shared/project/project';
import { baseStationsOf, towersOf } from '#shared/project/scenario';

function planWith(count) {
  const project = blankProject();
  const [scenario] = project.scenarios;
  scenario.baseStation.cost = 9000;
  const split = (into) =>
    replaceSectors(scenario, sectorsFor(scenario, scenario.baseStation, defaultSplit(project, into, 300)));
  split(count);
  const column = (read) => baseStationsOf(projectSchema.parse(project).scenarios[0]).map(read);
  return { project, scenario, split, column };
}

describe('splitting into sectors', () => {
  it.each([
    [2, [300, 120], [1, 2]],
    [3, [300, 60, 180], [1, 2, 3]],
    [4, [300, 30, 120, 210], [1, 2, 1, 2]],
    [6, [300, 0, 60, 120, 180, 240], [1, 2, 3, 1, 2, 3]],
  ])('makes %d, evenly turned, with no neighbours on one channel', (count, azimuths, channels) => {
    const { scenario, column } = planWith(count);
    expect(column(({ antenna }) => antenna.azimuthDeg)).toEqual(azimuths);
    expect(column(({ channel }) => channel)).toEqual(channels);
    expect(towersOf(scenario).map(towerName)).toEqual(['Base station']);
  });

  it('keeps the tower’s cost and the ids that remain, when it is split again', () => {
    const { scenario, split, column } = planWith(4);
    scenario.moreBaseStations[2].cost = 500;
    addRelay(scenario, { xM: 500, yM: 0 });
    scenario.relays[0].baseStationId = 'cell-3';
    split(2);
    expect(column(({ id, name, cost }) => [id, name, cost])).toEqual([
      ['base-station', 'Base station A', 9000],
      ['cell-1', 'Base station B', undefined],
    ]);
    expect(scenario.relays[0]).not.toHaveProperty('baseStationId');
  });
});

describe('a tower', () => {
  it.each([
    [['Mill Hill north', 'Mill Hill south'], 'Mill Hill', ['north', 'south']],
    [['WT-01_1', 'WT-01_2'], 'WT-01', ['1', '2']],
    [['Mill', 'Mill 2'], 'Mill', ['Mill', '2']],
    [['North', 'Northeast'], 'North', ['North', 'Northeast']],
  ])('of %j is named by their common words', (names, tower, short) => {
    const sectors = names.map((name) => ({ ...blankProject().scenarios[0].baseStation, name }));
    expect([towerName(sectors), sectors.map((each) => sectorName(each, sectors))]).toEqual([tower, short]);
  });

  it('moves whole, or not at all', () => {
    const { scenario } = planWith(3);
    addTower(scenario, { xM: 4000, yM: 0 });
    const [first, second] = towersOf(scenario);
    second[2].locked = true;
    expect(movableItems(scenario, [first[1], second[0]])).toEqual(first);
  });

  it('is duplicated as one tower', () => {
    const { project, scenario, column } = planWith(2);
    duplicateItems(project, scenario, planItems(project, scenario));
    expect(column(({ name }) => name).slice(2)).toEqual(['Base station copy A', 'Base station copy B']);
    expect(towersOf(scenario)).toHaveLength(2);
  });

  it('keeps its cost and a surveyed loss until its last sector goes, and the last base station stays', () => {
    const { project, scenario, column } = planWith(2);
    const [far] = addTower(scenario, { xM: 4000, yM: 0 });
    const toId = addFixedUser(project, scenario, { xM: 100, yM: 0 });
    scenario.surveyedLosses = [{ fromId: 'base-station', toId, lossDb: 101 }];
    deleteItems(project, scenario, new Set(['base-station']));
    expect(scenario.surveyedLosses).toEqual([{ fromId: 'cell-1', toId, lossDb: 101 }]);
    expect(scenario.baseStation).toMatchObject({ id: 'cell-1', cost: 9000 });
    deleteItems(project, scenario, new Set(['cell-1']));
    expect(scenario).not.toHaveProperty('surveyedLosses');
    deleteItems(project, scenario, new Set(column(({ id }) => id)));
    expect(column(({ id }) => id)).toEqual([far]);
    expect(scenario).not.toHaveProperty('moreBaseStations');
  });

  it('is refused past the limit on cells', () => {
    const { scenario, split, column } = planWith(4);
    for (let towers = 1; towers < LIMITS.baseStations / 4; towers++) addTower(scenario, { xM: 1000 * towers, yM: 0 });
    expect(() => addTower(scenario, { xM: 0, yM: 900 })).toThrow('68 cells, and a scenario holds at most 64');
    expect(() => split(6)).toThrow('66 cells');
    expect(column(({ id }) => id)).toHaveLength(64);
  });
});

it('a deleted pattern is taken off everything that had it', () => {
  const { project, scenario } = planWith(2);
  const { pattern } = libraryEntry(project, { ...findPattern(project, 'dish'), name: '天线' });
  project.antennas = [pattern];
  scenario.baseStation.antenna.id =
    scenario.relayDefaults.backhaulAntennaId =
    project.classes[0].antennaId =
      pattern.id;
  addRelay(scenario, { xM: 500, yM: 0 });
  expect(patternUses(project, pattern.id)).toBe(4);
  removePattern(project, pattern.id);
  expect(projectSchema.safeParse(project).error).toBeUndefined();
  expect([patternUses(project, pattern.id), patternUses(project, 'sector-120'), project.antennas]).toEqual([
    0,
    1,
    undefined,
  ]);
});
