/** Adds located entries to a project's lists, or updates the items that they already are. */
import { formatInteger } from '#shared/presentation/format';
import { distanceM, isSameSite, shapeCentre } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { numbered } from '#shared/project/create';
import type { UserClass } from '#shared/project/items';
import { ITEM_LABELS, positionOf, type Item, type ItemKind, type PlanItem } from '#shared/project/plan-items';
import { usersPerDrop } from '#shared/project/scenario';
import { SAME_PLACE_M, type Anchor, type AnchorInput } from './anchor';
import type { ImportChanges } from '#shared/exchange/changes';
import type { Outcome } from '#shared/exchange/preview';
import type { LocatedEntry } from './locate';
import { matchItems, sameShape } from './matching';
import { quoted } from '../table/problems';

export type MergedEntry = PlanItem & { entry: LocatedEntry; outcome: Outcome };

const LISTS = {
  relay: { key: 'relays', idStem: 'relay-', nameStem: 'Relay ', most: LIMITS.relays },
  user: { key: 'fixedUsers', idStem: 'user-', nameStem: 'User ', most: LIMITS.fixedUsers },
  candidate: { key: 'candidates', idStem: 'site-', nameStem: 'Site ', most: LIMITS.candidates },
  zone: { key: 'zones', idStem: 'zone-', nameStem: 'Zone ', most: LIMITS.areas },
  'no-build': { key: 'noBuildAreas', idStem: 'area-', nameStem: 'No-build area ', most: LIMITS.areas },
} as const;

type ListKind = keyof typeof LISTS;

/** The item itself when the entry changes nothing in it. */
function updated<Kept extends Item>(item: Kept, { fields: { id, ...fields }, at }: LocatedEntry): Kept {
  const stays =
    'shape' in at ? 'shape' in item && sameShape(item.shape, at.shape) : distanceM(positionOf(item), at) < SAME_PLACE_M;
  const next = { ...item, ...fields, ...(!stays && at) };
  return JSON.stringify(next) === JSON.stringify(item) ? item : next;
}

function defaultsFor(
  { kind, fields, row }: LocatedEntry,
  classes: readonly UserClass[],
  { scenario, log }: AnchorInput,
): object {
  const { relayDefaults } = scenario;
  if (kind === 'relay') return { ...relayDefaults, enabled: true };
  if (kind === 'candidate') return { heightM: relayDefaults.heightM, cost: relayDefaults.cost };
  if (kind === 'zone' && !fields.counts) log.warn(row, 'the zone has no users yet, because the file gives no number');
  if (kind !== 'user') return kind === 'zone' ? { counts: [] } : {};
  const { id, name, heightM } = classes.find((each) => each.id === fields.classId) ?? classes[0];
  if (!fields.classId && classes.length > 1)
    log.warn(row, `no class is given, so ${quoted(name)} was used`, { option: 'className' });
  return { heightM, classId: id };
}

/** The items whose ids a new one must not have. A relay may share its id with one of another scenario, to meet the same drops. */
function idHolders(kind: ListKind, changes: ImportChanges, { project }: AnchorInput): Item[] {
  const shared = kind === 'candidate' || kind === 'no-build';
  const scenarios = shared ? [changes, ...project.scenarios] : [changes];
  const own = scenarios.flatMap(({ baseStation, relays, fixedUsers, zones }) => [
    baseStation,
    ...relays,
    ...fixedUsers,
    ...zones,
  ]);
  return [...own, ...changes.candidates, ...changes.noBuildAreas];
}

function isBuiltOn(site: Item, { project }: AnchorInput): boolean {
  const at = positionOf(site);
  return project.scenarios.some(({ relays }) => relays.some((relay) => isSameSite(relay, at)));
}

function mergeKind(kind: ListKind, entries: LocatedEntry[], changes: ImportChanges, input: AnchorInput): MergedEntry[] {
  const { options, log } = input;
  const { key, idStem, nameStem, most } = LISTS[kind];
  const noun = ITEM_LABELS[kind].toLowerCase();
  const list: Item[] = [...changes[key]];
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
      const [before, after] = [list[match], updated(list[match], entry)];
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
    const signature = `${sought[index].point.xM} ${sought[index].point.yM} ${name}`;
    if (seen.has(signature)) log.warn(row, 'added, though an earlier row has the same name and place');
    seen.add(signature);
    const item = {
      ...{ id, name, locked: false },
      ...entry.at,
      ...defaultsFor(entry, changes.classes, input),
      ...fields,
      id,
    } as Item;
    list.push(item);
    return { kind, item, entry, outcome: 'added' };
  });

  if (list.length > most)
    log.fail(null, `that would make ${formatInteger(list.length)} ${noun}s, and the limit is ${formatInteger(most)}`);
  Object.assign(changes, { [key]: list });
  return merged as MergedEntry[];
}

/** The merged entries keep the file's order. */
export function mergeEntries(
  entries: LocatedEntry[],
  anchor: Anchor,
  classes: UserClass[],
  input: AnchorInput,
): { changes: ImportChanges; merged: MergedEntry[] } {
  const { project, scenario, log } = input;
  const { relays, fixedUsers, zones } = scenario;
  const { candidates, noBuildAreas } = project;
  const baseStation = { ...scenario.baseStation, ...anchor.point };
  const changes: ImportChanges = {
    origin: anchor.origin,
    classes,
    candidates,
    noBuildAreas,
    baseStation,
    relays,
    fixedUsers,
    zones,
  };
  const byEntry = new Map<LocatedEntry, MergedEntry>();
  const ofKind = (wanted: ItemKind): LocatedEntry[] => entries.filter(({ kind }) => kind === wanted);

  for (const entry of ofKind('base-station')) {
    const item = (changes.baseStation = updated(baseStation, entry));
    const same = item === baseStation && !anchor.otherItems && anchor.origin === project.origin;
    byEntry.set(entry, { kind: 'base-station', item, entry, outcome: same ? 'unchanged' : 'updated' });
  }
  for (const kind of Object.keys(LISTS) as ListKind[]) {
    const own = ofKind(kind);
    if (own.length > 0) for (const each of mergeKind(kind, own, changes, input)) byEntry.set(each.entry, each);
  }

  if (classes.length > LIMITS.classes)
    log.fail(null, `that would make ${classes.length} user classes, and the limit is ${LIMITS.classes}`);
  const users = usersPerDrop({ ...scenario, ...changes });
  if (users > LIMITS.usersPerDrop) {
    log.warn(
      null,
      `the scenario now has ${formatInteger(users)} users, and only ${formatInteger(LIMITS.usersPerDrop)} can be simulated in a drop`,
    );
  }
  return { changes, merged: entries.map((entry) => byEntry.get(entry) as MergedEntry) };
}
