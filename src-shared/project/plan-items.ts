/** A scenario's items and the shared ground's, handled alike whatever their kind. */
import { bearingDeg, isSameSite, movedShape, shapeCentre, shapeContains, type Point, type Shape } from '../geo/plane';
import { roundTo } from '../units';
import { addTower, nearestTower, sectorsAt, setBaseStations, towerName } from './base-stations';
import { itemIds, newRelays, numbered, tidyPoint, uniqueName, type ItemIdPrefix } from './create';
import type { BaseStation, Candidate, CoverArea, FixedUser, NoBuildArea, Relay, Zone } from './items';
import type { Project } from './project';
import { baseStationsOf, towersOf, type Scenario } from './scenario';
import { dropStaleSurveys } from './surveys';

interface ItemsByKind {
  'base-station': BaseStation;
  relay: Relay;
  user: FixedUser;
  candidate: Candidate;
  zone: Zone;
  'no-build': NoBuildArea;
  cover: CoverArea;
}

export type ItemKind = keyof ItemsByKind;
export type Item = ItemsByKind[ItemKind];
export type PlanItem = { [Kind in ItemKind]: { kind: Kind; item: ItemsByKind[Kind] } }[ItemKind];

export const ITEM_LABELS: Record<ItemKind, string> = {
  'base-station': 'Base station',
  relay: 'Relay',
  user: 'Fixed user',
  candidate: 'Candidate site',
  zone: 'User zone',
  'no-build': 'No-build area',
  cover: 'Cover area',
};

const ID_PREFIXES = {
  user: 'user',
  candidate: 'site',
  zone: 'zone',
  'no-build': 'area',
  cover: 'area',
} satisfies Record<string, ItemIdPrefix>;

export function itemLists(project: Project, scenario: Scenario): { [Kind in ItemKind]: ItemsByKind[Kind][] } {
  return {
    'base-station': baseStationsOf(scenario),
    relay: scenario.relays,
    user: scenario.fixedUsers,
    zone: scenario.zones,
    candidate: project.candidates,
    'no-build': project.noBuildAreas,
    cover: project.coverAreas ?? [],
  };
}

export function planItems(project: Project, scenario: Scenario): PlanItem[] {
  return Object.entries(itemLists(project, scenario)).flatMap(([kind, list]) =>
    list.map((item) => ({ kind, item }) as PlanItem),
  );
}

export function positionOf(item: Item): Point {
  return 'shape' in item ? shapeCentre(item.shape) : { xM: item.xM, yM: item.yM };
}

export function isBaseStation(item: Item): item is BaseStation {
  return 'powerDbm' in item && !('enabled' in item);
}

/** With the other sectors of their towers, which move and lock as one. */
export function withSectors(scenario: Scenario, items: readonly Item[]): Item[] {
  return [...new Set(items.flatMap((item): Item[] => (isBaseStation(item) ? sectorsAt(scenario, item) : [item])))];
}

/** What goes along when these are moved. One locked sector holds its whole tower. */
export function movableItems(scenario: Scenario, items: readonly Item[]): Item[] {
  const isHeld = (item: Item): boolean => withSectors(scenario, [item]).some(({ locked }) => locked);
  return withSectors(scenario, items).filter((item) => !isHeld(item));
}

/** The name of one item or tower, or else null. */
export function soleName(items: readonly Item[]): string | null {
  if (items.length === 1) return items[0].name;
  const isTower =
    items.length > 0 && items.every((item) => isBaseStation(item) && isSameSite(item, positionOf(items[0])));
  return isTower ? towerName(items as BaseStation[]) : null;
}

export function noBuildAreaAt(ground: { noBuildAreas: readonly NoBuildArea[] }, site: Point): NoBuildArea | undefined {
  return ground.noBuildAreas.find(({ shape }) => shapeContains(shape, site));
}

/** A relay's users lie beyond it, so that is where its antenna starts. */
export function outwardAzimuthDeg(scenario: Scenario, relay: Point): number {
  return Math.round(bearingDeg(nearestTower(scenario, relay), relay)) % 360;
}

export function tidyShape(shape: Shape): Shape {
  if (shape.kind === 'circle') return { kind: 'circle', ...tidyPoint(shape), radiusM: roundTo(shape.radiusM, 2) };
  const tidy = (ring: [number, number][]): [number, number][] => ring.map(([x, y]) => [roundTo(x, 2), roundTo(y, 2)]);
  return { kind: 'polygon', points: tidy(shape.points), ...(shape.holes && { holes: shape.holes.map(tidy) }) };
}

export function movedItem<Moved extends Item>(item: Moved, eastM: number, northM: number): Moved {
  if ('shape' in item) return { ...item, shape: tidyShape(movedShape(item.shape, eastM, northM)) };
  return { ...item, ...tidyPoint({ xM: item.xM + eastM, yM: item.yM + northM }) };
}

// The functions below change the project and the scenario that they are given, which are drafts in the interface.

function fresh(
  project: Project,
  kind: keyof typeof ID_PREFIXES,
  stem: string,
  list: Item[],
): Pick<Item, 'id' | 'name' | 'locked'> {
  return { id: itemIds(project, ID_PREFIXES[kind])(), name: numbered(`${stem} `, list, 'name')(), locked: false };
}

function pushed<Added extends Item>(list: Added[], item: Added): string {
  list.push(item);
  return item.id;
}

export function addRelay(scenario: Scenario, at: Point): string {
  const [relay] = newRelays(scenario, [at]);
  if (relay.antenna) relay.antenna = { ...relay.antenna, azimuthDeg: outwardAzimuthDeg(scenario, at) };
  return pushed(scenario.relays, relay);
}

export function addFixedUser(project: Project, scenario: Scenario, at: Point, classId = project.classes[0].id): string {
  const { heightM } = project.classes.find(({ id }) => id === classId) ?? project.classes[0];
  return pushed(scenario.fixedUsers, {
    ...fresh(project, 'user', 'User', scenario.fixedUsers),
    ...tidyPoint(at),
    heightM,
    classId,
  });
}

export function addCandidate(project: Project, scenario: Scenario, at: Point): string {
  const { heightM, cost } = scenario.relayDefaults;
  return pushed(project.candidates, {
    ...fresh(project, 'candidate', 'Site', project.candidates),
    ...tidyPoint(at),
    heightM,
    cost,
  });
}

export function addZone(project: Project, scenario: Scenario, shape: Shape): string {
  const counts = [{ classId: project.classes[0].id, count: 4 }];
  return pushed(scenario.zones, { ...fresh(project, 'zone', 'Zone', scenario.zones), shape: tidyShape(shape), counts });
}

export function addNoBuildArea(project: Project, shape: Shape): string {
  return pushed(project.noBuildAreas, {
    ...fresh(project, 'no-build', 'No-build area', project.noBuildAreas),
    shape: tidyShape(shape),
  });
}

export function addCoverArea(project: Project, shape: Shape): string {
  project.coverAreas ??= [];
  const { coverAreas } = project;
  const cover = coverAreas.at(-1)?.cover ?? 'trees';
  return pushed(coverAreas, { ...fresh(project, 'cover', 'Cover', coverAreas), shape: tidyShape(shape), cover });
}

/** Locked items stay, and so does one base station. */
export function deleteItems(project: Project, scenario: Scenario, ids: ReadonlySet<string>): void {
  const without = <Kept extends Item>(list: Kept[]): Kept[] => {
    const kept = list.filter((item) => item.locked || !ids.has(item.id));
    return kept.length === list.length ? list : kept;
  };
  const stations = baseStationsOf(scenario);
  const staying = without(stations);
  if (staying !== stations) setBaseStations(scenario, staying.length > 0 ? staying : [stations[0]]);
  scenario.relays = without(scenario.relays);
  scenario.fixedUsers = without(scenario.fixedUsers);
  scenario.zones = without(scenario.zones);
  project.candidates = without(project.candidates);
  project.noBuildAreas = without(project.noBuildAreas);
  if (project.coverAreas) project.coverAreas = without(project.coverAreas);
  if (project.coverAreas?.length === 0) delete project.coverAreas;
  dropStaleSurveys(scenario);
}

/** Copies stand a little south-east of their originals. Returns their ids. */
export function duplicateItems(project: Project, scenario: Scenario, originals: readonly PlanItem[]): string[] {
  const offsetM = scenario.cellRadiusM / 15;
  const lists = itemLists(project, scenario);
  const nextAreaId = itemIds(project, 'area');
  const nextIds = {
    relay: () => newRelays(scenario, [scenario.baseStation])[0].id,
    user: itemIds(project, 'user'),
    candidate: itemIds(project, 'site'),
    zone: itemIds(project, 'zone'),
    'no-build': nextAreaId,
    cover: nextAreaId,
  };
  const copied = new Set(originals.map(({ item }) => item.id));
  const towers = towersOf(scenario).flatMap((tower) => {
    const sectors = tower.filter(({ id }) => copied.has(id));
    if (sectors.length === 0) return [];
    return addTower(scenario, movedItem(sectors[0], offsetM, -offsetM), sectors, `${towerName(sectors)} copy`);
  });
  const others = originals.flatMap(({ kind, item }) => {
    if (kind === 'base-station') return [];
    const list: Item[] = lists[kind];
    const name = uniqueName(`${item.name} copy`, list);
    return pushed(list, { ...movedItem(item, offsetM, -offsetM), id: nextIds[kind](), name, locked: false });
  });
  return [...towers, ...others];
}
