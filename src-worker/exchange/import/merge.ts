/** Adds located entries to a project's lists, or updates the items that they already are. */
import { formatInteger } from '#shared/presentation/format';
import { distanceM, isSameSite, shapeCentre } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { setBaseStations } from '#shared/project/base-stations';
import { numbered } from '#shared/project/create';
import type { BaseStation, Relay } from '#shared/project/items';
import { ITEM_LABELS, positionOf, type Item, type ItemKind, type PlanItem } from '#shared/project/plan-items';
import { baseStationsOf, usersPerDrop } from '#shared/project/scenario';
import { SAME_PLACE_M, type Anchor } from './anchor';
import { mountedAntenna } from './antennas';
import type { AnchorInput } from './entry';
import { usualClass, type ImportChanges } from '#shared/exchange/changes';
import type { Outcome } from '#shared/exchange/preview';
import type { LocatedEntry } from './locate';
import { matchItems, sameShape } from './matching';
import { quoted } from '../table/problems';

export type MergedEntry = PlanItem & { entry: LocatedEntry; outcome: Outcome };

const LISTS = {
  'base-station': { idStem: 'base-station-', nameStem: 'Base station ', most: LIMITS.baseStations },
  relay: { key: 'relays', idStem: 'relay-', nameStem: 'Relay ', most: LIMITS.relays },
  user: { key: 'fixedUsers', idStem: 'user-', nameStem: 'User ', most: LIMITS.fixedUsers },
  candidate: { key: 'candidates', idStem: 'site-', nameStem: 'Site ', most: LIMITS.candidates },
  zone: { key: 'zones', idStem: 'zone-', nameStem: 'Zone ', most: LIMITS.areas },
  'no-build': { key: 'noBuildAreas', idStem: 'area-', nameStem: 'No-build area ', most: LIMITS.areas },
  cover: { key: 'coverAreas', idStem: 'area-', nameStem: 'Cover ', most: LIMITS.areas },
} as const;

/** The item with what the entry states. */
function withStated<Kept extends Item>(
  item: Kept,
  { fields: { id, ...fields }, antenna, row }: LocatedEntry,
  { log }: AnchorInput,
): Kept {
  const mounted = antenna && mountedAntenna(antenna, (item as Relay).antenna, row, log);
  return { ...item, ...fields, ...(mounted && { antenna: mounted }) };
}

/** The item itself when the entry changes nothing in it. */
function updated<Kept extends Item>(item: Kept, entry: LocatedEntry, input: AnchorInput): Kept {
  const { at } = entry;
  const stays =
    'shape' in at ? 'shape' in item && sameShape(item.shape, at.shape) : distanceM(positionOf(item), at) < SAME_PLACE_M;
  const next = { ...withStated(item, entry, input), ...(!stays && at) };
  return JSON.stringify(next) === JSON.stringify(item) ? item : next;
}

function defaultsFor(
  { kind, fields, row, exported }: LocatedEntry,
  changes: ImportChanges,
  { scenario, log }: AnchorInput,
): object {
  const { relayDefaults } = changes;
  if (kind === 'base-station') {
    const { heightM, powerDbm, antennaGainDbi, cableLossDb } = scenario.baseStation;
    return { heightM, powerDbm, antennaGainDbi, cableLossDb };
  }
  if (kind === 'relay') {
    // One of our own exports says when a relay has a pattern.
    const { antenna, backhaulAntennaId, ...plain } = relayDefaults;
    return { ...(exported ? plain : relayDefaults), enabled: true };
  }
  if (kind === 'candidate') return { heightM: relayDefaults.heightM, cost: relayDefaults.cost };
  if (kind === 'zone' && !fields.counts) log.warn(row, 'the zone has no users yet, because the file gives no number');
  if (kind === 'cover' && !fields.cover) log.warn(row, 'no kind of cover is named, so it was taken for trees');
  if (kind === 'cover') return { cover: 'trees' };
  if (kind !== 'user') return kind === 'zone' ? { counts: [] } : {};
  const { classes } = changes;
  const { id, name, heightM } = classes.find((each) => each.id === fields.classId) ?? usualClass(classes);
  if (!fields.classId && classes.length > 1)
    log.warn(row, `no class is given, so ${quoted(name)} was used`, { option: 'className' });
  return { heightM, classId: id };
}

/** The items whose ids a new one must not have. A relay may share its id with one of another scenario, to meet the same drops. */
function idHolders(kind: ItemKind, changes: ImportChanges, { project }: AnchorInput): Item[] {
  const shared = kind === 'candidate' || kind === 'no-build' || kind === 'cover';
  const scenarios = shared ? [changes, ...project.scenarios] : [changes];
  const own = scenarios.flatMap((each) => [...baseStationsOf(each), ...each.relays, ...each.fixedUsers, ...each.zones]);
  return [...own, ...changes.candidates, ...changes.noBuildAreas, ...(changes.coverAreas ?? [])];
}

function isBuiltOn(site: Item, { project }: AnchorInput): boolean {
  const at = positionOf(site);
  return project.scenarios.some(({ relays }) => relays.some((relay) => isSameSite(relay, at)));
}

/** Changes `list`, which starts as the project's items of that kind. */
function mergeInto(
  list: Item[],
  kind: ItemKind,
  entries: LocatedEntry[],
  changes: ImportChanges,
  input: AnchorInput,
): MergedEntry[] {
  const { options, log } = input;
  const { idStem, nameStem } = LISTS[kind];
  const noun = ITEM_LABELS[kind].toLowerCase();
  const sought = entries.map(({ fields: { id, name }, at }) => ({
    id,
    name,
    point: 'shape' in at ? shapeCentre(at.shape) : at,
  }));
  const matches = matchItems(list, sought, options.match);

  const holders = idHolders(kind, changes, input);
  const usedIds = new Set(holders.map(({ id }) => id));
  const reserved = sought.map(({ id = '', name = '' }) => ({ id, name }));
  const nextId = numbered(idStem, [...holders, ...reserved], 'id');
  const nextName = numbered(nameStem, [...list, ...reserved], 'name');
  const matched = new Set(matches);
  const unmatchedNames = new Set(list.filter((_, index) => !matched.has(index)).map(({ name }) => name));
  const seen = new Set<string>();

  const merged = entries.map((entry, index) => {
    const { row, fields } = entry;
    const match = matches[index];
    if (match !== undefined) {
      const [before, after] = [list[match], updated(list[match], entry, input)];
      const kept = after === before || (before.locked && after.locked);
      if (after === before) log.warn(row, 'already in the project, so not added again', { option: 'match' });
      else if (kept) log.warn(row, `the project's own ${noun} is locked, so it was not updated`);
      else log.warn(row, `already in the project, so the ${noun} was updated and none was added`, { option: 'match' });
      if (!kept) list[match] = after;
      if (!kept && kind === 'candidate' && isBuiltOn(before, input)) {
        log.warn(row, 'a relay already stands on this site, and keeps its own place, height and cost');
      }
      return { kind, item: list[match], entry, outcome: kept ? 'unchanged' : 'updated' };
    }

    const id = fields.id && !usedIds.has(fields.id) ? fields.id : nextId();
    usedIds.add(id);
    const name = fields.name ?? nextName();
    if (unmatchedNames.has(name) && options.match !== 'none') {
      log.warn(row, `added beside a ${noun} of the same name that the project has somewhere else`, { option: 'match' });
    }
    const signature = `${sought[index].point.xM} ${sought[index].point.yM} ${name} ${entry.antenna?.azimuthDeg}`;
    if (seen.has(signature)) log.warn(row, 'added, though an earlier row has the same name and place');
    seen.add(signature);
    const item = withStated(
      { id, name, locked: false, ...entry.at, ...defaultsFor(entry, changes, input) } as Item,
      entry,
      input,
    );
    list.push(item);
    return { kind, item, entry, outcome: 'added' };
  });
  return merged as MergedEntry[];
}

/** The leading entry takes the place of the scenario's first base station, whose other sectors go with it. */
function mergeBaseStations(
  entries: LocatedEntry[],
  anchor: Anchor,
  changes: ImportChanges,
  input: AnchorInput,
): MergedEntry[] {
  const { project, scenario, options, log } = input;
  const moved = (station: BaseStation): BaseStation =>
    anchor.otherItems === 'stay' && isSameSite(station, scenario.baseStation)
      ? { ...station, ...anchor.point }
      : station;
  const list = baseStationsOf(scenario).map(moved);
  const merged: MergedEntry[] = [];
  const leading = entries.find(({ leads }) => leads);
  const first = leading && (list.shift() as BaseStation);
  const item = leading && first && updated(first, leading, input);
  if (leading && item) {
    const same = item === first && !anchor.otherItems && anchor.origin === project.origin;
    merged.push({ kind: 'base-station', item, entry: leading, outcome: same ? 'unchanged' : 'updated' });
  }
  merged.push(
    ...mergeInto(
      list,
      'base-station',
      entries.filter(({ leads }) => !leads),
      changes,
      input,
    ),
  );

  const inFile = new Set<Item>(merged.map((each) => each.item));
  const replaced =
    leading && options.baseStations === 'replace' ? list.filter((each) => !inFile.has(each) && !each.locked) : [];
  if (replaced.length > 0) {
    const names = replaced.map(({ name }) => quoted(name)).join(', ');
    log.warn(null, `the file's base stations also replace ${names}`, { option: 'baseStations' });
  }
  const draft = {
    ...scenario,
    relays: replaced.length > 0 ? scenario.relays.map((relay) => ({ ...relay })) : scenario.relays,
  };
  setBaseStations(draft, [...(item ? [item] : []), ...list.filter((each) => !replaced.includes(each))]);
  const { baseStation, moreBaseStations, relays, surveyedLosses } = draft;
  Object.assign(changes, { baseStation, moreBaseStations, relays, surveyedLosses });
  return merged;
}

function checkLimits(changes: ImportChanges, { log }: AnchorInput): void {
  for (const [kind, list] of Object.entries(LISTS)) {
    const { length } = 'key' in list ? (changes[list.key] ?? []) : baseStationsOf(changes);
    const noun = ITEM_LABELS[kind as ItemKind].toLowerCase();
    if (length > list.most)
      log.fail(null, `that would make ${formatInteger(length)} ${noun}s, and the limit is ${formatInteger(list.most)}`);
  }
  if (changes.classes.length > LIMITS.classes)
    log.fail(null, `that would make ${changes.classes.length} user classes, and the limit is ${LIMITS.classes}`);
  const users = usersPerDrop(changes);
  if (users > LIMITS.usersPerDrop) {
    log.warn(
      null,
      `the scenario now has ${formatInteger(users)} users, and only ${formatInteger(LIMITS.usersPerDrop)} can be simulated in a drop`,
    );
  }
}

/** Changes `changes`. The merged entries keep the file's order. */
export function mergeEntries(
  entries: LocatedEntry[],
  anchor: Anchor,
  changes: ImportChanges,
  input: AnchorInput,
): MergedEntry[] {
  const ofKind = (wanted: string): LocatedEntry[] => entries.filter(({ kind }) => kind === wanted);
  let merged = mergeBaseStations(ofKind('base-station'), anchor, changes, input);

  // A relay names its base station by the id in the file, which may have become another.
  const stationIds = new Map(baseStationsOf(changes).map(({ id }) => [id, id]));
  for (const { entry, item } of merged) stationIds.set(entry.fields.id ?? item.id, item.id);
  for (const { fields } of ofKind('relay'))
    if (fields.baseStationId) fields.baseStationId = stationIds.get(fields.baseStationId);

  for (const [kind, list] of Object.entries(LISTS)) {
    const own = ofKind(kind);
    if (!('key' in list) || own.length === 0) continue;
    const items = [...(changes[list.key] ?? [])];
    merged = merged.concat(mergeInto(items, kind as ItemKind, own, changes, input));
    Object.assign(changes, { [list.key]: items });
  }
  checkLimits(changes, input);
  const byEntry = new Map(merged.map((each) => [each.entry, each]));
  return entries.map((entry) => byEntry.get(entry) as MergedEntry);
}
