/** Works out all that importing a file would do, and changes nothing. */
import { unchangedParts, type ImportChanges } from '#shared/exchange/changes';
import { SITE_FIELD_IDS, type FieldId } from '#shared/exchange/fields';
import type { ImportOptions } from '#shared/exchange/options';
import type { ImportPreview } from '#shared/exchange/preview';
import { toEarth, type GeoPosition } from '#shared/geo/earth';
import type { PickedFile } from '#shared/host/host';
import { positionText } from '#shared/presentation/exchange/summary';
import { noBuildAreaAt } from '#shared/project/plan-items';
import { baseStationsOf, totalCount, type Scenario } from '#shared/project/scenario';
import type { EpsgIndex } from '../../geo/epsg';
import { outsideCellM } from '../table/context';
import { ProblemLog, quoted } from '../table/problems';
import { isSure, recogniseTitle, type TitleMeaning } from '../table/titles';
import { readTables, type ReadTable } from '../table/tables';
import { settleAnchor } from './anchor';
import { patternNamed, withDefinedPatterns } from './antennas';
import { classNamed, ClassFinder, standsFor } from './classes';
import { currencyAfter, relayDefaultsAfter } from './currency';
import type { AnchorInput, PlanContext } from './entry';
import { typeEvidence } from './kinds';
import { locateEntries, withLeadingBaseStation } from './locate';
import { mergeEntries, type MergedEntry } from './merge';
import { entriesOfTable, type Library } from './rows';

export interface ImportRequest {
  file: PickedFile;
  project: PlanContext;
  scenarioId: string;
  options: ImportOptions;
}

const MOST_NAMED_SITES = 12;

const isMeasurement = (meaning?: TitleMeaning): boolean =>
  meaning !== undefined && isSure(meaning) && !SITE_FIELD_IDS.includes(meaning.field);

function expectedPlace({ project: { origin }, scenario, options: { baseStationAt } }: AnchorInput): GeoPosition | null {
  if (typeof baseStationAt === 'object') return baseStationAt;
  return origin && (origin.latitudeDeg !== 0 || origin.longitudeDeg !== 0)
    ? toEarth(origin, scenario.baseStation)
    : null;
}

/** With the classes and the patterns that one of our own exports carries. */
function libraryFor(tables: ReadTable[], { project, options, log }: AnchorInput): Library {
  const definitions = (id: FieldId): [json: string, column: string][] =>
    tables
      .flatMap(({ columns }) => columns.filter(({ field, samples }) => field === id && samples.length > 0))
      .map(({ samples, title }) => [String(samples[0]), title]);
  const antennas = definitions('antennas').reduce(
    (own, each) => withDefinedPatterns(own, ...each, log),
    project.antennas,
  );
  const classes = new ClassFinder(project.classes, options, log);
  for (const each of definitions('classes')) classes.define(...each, antennas);
  if (options.className !== undefined && !classNamed(project.classes, options.className)) {
    log.fail(null, `there is no class named ${quoted(options.className)}; the project has ${classes.names}`);
  }
  return { classes, antennas };
}

/** The file's sites in any no-build area, and the project's in one of the file's. */
function flagUnbuildable(merged: MergedEntry[], changes: ImportChanges, log: ProblemLog): void {
  const rows = new Map<object, MergedEntry['entry']['row']>(merged.map(({ item, entry }) => [item, entry.row]));
  let named = 0;
  for (const site of [...baseStationsOf(changes), ...changes.relays, ...changes.candidates]) {
    const area = noBuildAreaAt(changes, site);
    const [row, areaRow] = [rows.get(site), area && rows.get(area)];
    if (area && row) log.warn(row, `it stands inside the no-build area ${quoted(area.name)}`, { named: true });
    else if (areaRow)
      log.warn(
        areaRow,
        `this no-build area holds ${named++ < MOST_NAMED_SITES ? `the project's site ${quoted(site.name)}` : "more of the project's sites"}`,
      );
  }
}

/** Throws an InputError when the file cannot be read at all. Any other fault is among the problems. */
export function previewImport({ file, project, scenarioId, options }: ImportRequest, epsg: EpsgIndex): ImportPreview {
  const log = new ProblemLog(options.skipInvalid);
  const scenario = project.scenarios.find(({ id }) => id === scenarioId) as Scenario;
  const input = { project, scenario, options, log };
  const { tables, preview } = readTables(file, {
    fields: SITE_FIELD_IDS,
    cellTests: {
      type: (text) => typeEvidence(text, options),
      class: (text) => classNamed(project.classes, standsFor(text, options)),
      antenna: (text) => patternNamed(project.antennas, text),
    },
    near: expectedPlace(input),
    localReachM: outsideCellM(scenario),
    options,
    epsg,
    log,
  });
  const library = libraryFor(tables, input);
  const read = tables.map((table) => entriesOfTable(table, library, input));
  const entries = withLeadingBaseStation(
    read.flatMap((each) => each.entries),
    input,
  );
  const anchor = settleAnchor({ entries, lostBaseStation: read.some((each) => each.lostBaseStation) }, input);

  const currency = currencyAfter(tables, input);
  const changes: ImportChanges = {
    ...unchangedParts(project, scenario),
    origin: anchor.origin,
    classes: library.classes.classes,
    antennas: library.antennas,
    currency,
    relayDefaults: relayDefaultsAfter(entries, currency, input),
    ...(options.removeSpreadUsers && { spreadCounts: [] }),
  };
  const merged = mergeEntries(locateEntries(entries, anchor, input), anchor, changes, input);
  if (merged.length === 0 && !log.failed) log.fail(null, 'the file has no sites, users or zones to import');
  flagUnbuildable(merged, changes, log);

  const bringsUsers = merged.some(({ kind, outcome }) => kind === 'user' && outcome === 'added');
  return {
    ...preview,
    items: merged.map(({ entry, ...item }) => ({ ...item, rowNumber: entry.row.number, offset: entry.offset })),
    problems: log.list(),
    changes,
    failed: log.failed,
    placedAt: !project.origin && anchor.position ? positionText(anchor.position) : undefined,
    otherItems: anchor.otherItems,
    holdsMeasurements: preview.columns.some(({ title }) => isMeasurement(recogniseTitle(title))),
    spreadUsers: (bringsUsers && totalCount(scenario.spreadCounts)) || undefined,
  };
}
