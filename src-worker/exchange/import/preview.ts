/** Works out all that importing a file would do, and changes nothing. */
import type { Point } from '#shared/geo/plane';
import type { PickedFile } from '#shared/host/host';
import type { PlanItem } from '#shared/project/plan-items';
import type { Scenario } from '#shared/project/scenario';
import { readSource } from '../formats/formats';
import type { FormatId } from '#shared/exchange/format-names';
import type { SourceTable } from '../table/source';
import { positionText, settleAnchor, type AnchorInput, type PlanContext } from './anchor';
import type { ImportChanges } from '#shared/exchange/changes';
import { classNamed, ClassFinder } from './classes';
import { choiceFor, hasPosition, mapColumns, reportColumns, type Column } from '../table/columns';
import { withHeader, type HeadedTable } from '../table/header';
import { locateEntries, withOneBaseStation } from './locate';
import { mergeEntries } from './merge';
import type { Outcome } from '#shared/exchange/preview';
import { ENCODING_LABELS, type ImportOptions } from '#shared/exchange/options';
import { ProblemLog, quoted, type Problem } from '../table/problems';
import { entriesOfTable } from './rows';
import { keyOf, tidyName } from '../table/words';

export interface ImportRequest {
  file: PickedFile;
  project: PlanContext;
  scenarioId: string;
  options: ImportOptions;
}

/** As it will be in the project, with its row's number and its metres east and north of the base station. */
export type ImportedItem = PlanItem & { rowNumber: number; offset: Point; outcome: Outcome };

export interface ImportPreview {
  format: FormatId;
  guessedEncoding?: string;
  sheets: string[];
  columns: Column[];
  /** In the file's order. */
  items: ImportedItem[];
  problems: Problem[];
  /** To be applied only when `failed` is false. */
  changes: ImportChanges;
  failed: boolean;
  /** Where the base station stands, when this import gives the project its place on Earth. */
  placedAt?: string;
  otherItems?: ImportOptions['otherItems'];
}

interface MappedTable {
  table: HeadedTable;
  columns: Column[];
}

function chosenTables(tables: SourceTable[], { options: { sheet }, log }: AnchorInput): SourceTable[] {
  if (sheet === undefined) return tables;
  const chosen =
    tables.find((each) => each.sheet === sheet) ??
    tables.find((each) => each.sheet && keyOf(each.sheet) === keyOf(sheet));
  const names = tables.flatMap((each) => (each.sheet === undefined ? [] : quoted(each.sheet))).join(', ');
  if (!chosen) log.fail(null, `there is no sheet named ${quoted(sheet)}; the file has ${names || 'no sheets'}`);
  return chosen ? [chosen] : [];
}

/** The tables that have positions in them. */
function usableTables(mapped: MappedTable[], { options, log }: AnchorInput): MappedTable[] {
  const all = mapped.flatMap(({ columns }) => columns);
  const titles = [...new Set(all.map(({ title }) => quoted(title)))].slice(0, 30).join(', ');
  for (const key of options.columns?.keys() ?? []) {
    if (!all.some((column) => choiceFor(column, key)))
      log.fail(null, `there is no column ${quoted(key)}; the columns are ${titles}`);
  }
  const usable = mapped.filter(({ table, columns }) => hasPosition(table, columns));
  if (usable.length === 0 && mapped.some(({ table }) => table.rows.length > 0)) {
    const found = mapped.some(({ table }) => table.hasHeader) ? `The columns are ${titles}.` : 'No header was found.';
    log.fail(null, `there are no columns for both latitude and longitude, or for both x and y. ${found}`, {
      option: 'columns',
    });
    return [];
  }
  for (const { table } of mapped.filter((each) => !usable.includes(each) && each.table.sheet !== undefined)) {
    log.warn(null, `sheet ${quoted(table.sheet as string)} was not read, because it has no columns for a position`);
  }
  if (usable.length > 1) {
    log.warn(null, `the sheets ${usable.map(({ table }) => quoted(table.sheet as string)).join(', ')} were all read`, {
      option: 'sheet',
    });
  }
  return usable;
}

/** Throws an InputError when the file cannot be read at all. Any other fault is among the problems. */
export function previewImport({ file, project, scenarioId, options }: ImportRequest): ImportPreview {
  const { format, tables, warnings, guessedEncoding } = readSource(file.bytes, file.name, options);
  const log = new ProblemLog(options.skipInvalid);
  const scenario = project.scenarios.find(({ id }) => id === scenarioId) as Scenario;
  const input = { project, scenario, options, log };
  const classes = new ClassFinder(project.classes, options, log);

  if (guessedEncoding) {
    const { label, sample } = guessedEncoding;
    log.warn(null, `the text is not UTF-8, and was read as ${ENCODING_LABELS[label]}, which gives ${quoted(sample)}`, {
      option: 'encoding',
    });
  }
  for (const warning of warnings) log.warn(null, tidyName(warning));
  if (options.className !== undefined && !classNamed(project.classes, options.className)) {
    log.fail(null, `there is no class named ${quoted(options.className)}; the project has ${classes.names}`);
  }

  const mapped = chosenTables(tables, input).map((each): MappedTable => {
    const table = withHeader(each, file.name, options, log);
    return { table, columns: mapColumns(table, project.classes, options) };
  });
  const usable = usableTables(mapped, input);
  const read = usable.map(({ table, columns }) => {
    reportColumns(table, columns, log);
    return entriesOfTable(table, columns, classes, options, log);
  });
  const entries = withOneBaseStation(
    read.flatMap((each) => each.entries),
    log,
  );
  const anchor = settleAnchor({ entries, lostBaseStation: read.some((each) => each.lostBaseStation) }, input);
  const { changes, merged } = mergeEntries(locateEntries(entries, anchor, input), anchor, classes.classes, input);
  if (merged.length === 0 && !log.failed) log.fail(null, 'the file has no sites, users or zones to import');

  const shownColumns = (usable.length > 0 ? usable : mapped).flatMap(({ columns }) => columns);
  return {
    format,
    guessedEncoding: guessedEncoding?.label,
    sheets: tables.flatMap(({ sheet }) => sheet ?? []),
    columns: shownColumns.filter(
      ({ title }, index) => shownColumns.findIndex((other) => other.title === title) === index,
    ),
    items: merged.map(({ entry, ...item }) => ({ ...item, rowNumber: entry.row.number, offset: entry.offset })),
    problems: log.list(),
    changes,
    failed: log.failed,
    placedAt: !project.origin && anchor.position ? positionText(anchor.position) : undefined,
    otherItems: anchor.otherItems,
  };
}
