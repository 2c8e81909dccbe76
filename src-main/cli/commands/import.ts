import { Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { applyImport } from '#shared/exchange/changes';
import { FIELD_IDS } from '#shared/exchange/fields';
import { AREA_KINDS, isAreaKind, POINT_KINDS } from '#shared/exchange/kinds';
import type { ImportOptions } from '#shared/exchange/options';
import { previewImport, type ImportedItem } from '#worker/exchange/import/preview';
import type { Problem } from '#worker/exchange/table/problems';
import { importSummary } from '#shared/presentation/exchange/summary';
import { countOf, formatFixed } from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import type { UserClass } from '#shared/project/items';
import { scenarioNamed } from '#shared/project/project';
import { loadProject, readUserFile, saveProject } from '../../files';
import { columnChoice, encoding, position, wordMeaning } from '../exchange-options';
import { jsonOption, scenarioOption } from '../options';
import { printJson, printLine, printTable, printWarning } from '../output';

interface Options extends Omit<ImportOptions, 'columns' | 'className' | 'decimalMark'> {
  column?: ImportOptions['columns'];
  class?: string;
  decimal?: 'point' | 'comma';
  scenario?: string;
  out?: string;
  dryRun?: boolean;
  json?: boolean;
}

interface ReportedItem {
  type: string;
  name: string;
  xM: number;
  yM: number;
  heightM: number | null;
  powerDbm: number | null;
  class: string | null;
}

const MOST_ERRORS_SHOWN = 20;

const FLAGS: Record<keyof ImportOptions, string> = {
  encoding: '--encoding',
  sheet: '--sheet',
  columns: '--column',
  type: '--type',
  polygonType: '--polygon-type',
  className: '--class',
  readAs: '--read-as',
  decimalMark: '--decimal',
  swap: '--swap',
  baseStationAt: '--base-station-at',
  otherItems: '--other-items',
  match: '--match',
  skipInvalid: '--skip-invalid',
};

function problemText(file: string, { place, cause, option }: Problem): string {
  return `${file}${place && `, ${place}`}: ${cause}${option ? ` (see ${FLAGS[option]})` : ''}`;
}

function failure(file: string, problems: Problem[]): InputError {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map((error) => problemText(file, error));
  if (errors.length > lines.length) lines.push(`and ${countOf(errors.length - lines.length, 'more error')}`);
  const advice = errors.every(({ skippable }) => skippable) ? ` ${FLAGS.skipInvalid} would import the other rows.` : '';
  return new InputError(`${lines.join('\nerror: ')}\nNothing was imported.${advice}`);
}

function reported({ kind, item, offset }: ImportedItem, classes: readonly UserClass[]): ReportedItem {
  return {
    type: kind,
    name: item.name,
    ...offset,
    heightM: 'heightM' in item ? item.heightM : null,
    powerDbm: 'powerDbm' in item ? item.powerDbm : null,
    class: ('classId' in item && classes.find(({ id }) => id === item.classId)?.name) || null,
  };
}

function printItems(items: ImportedItem[], classes: readonly UserClass[]): void {
  const rows = items.map((item) => {
    const { type, name, class: className, xM, yM, heightM, powerDbm } = reported(item, classes);
    const figures = [xM, yM, heightM, powerDbm].map((value) => (value === null ? '' : formatFixed(value, 1)));
    return [name, type, className ?? '', item.outcome, ...figures];
  });
  printTable(['Name', 'Type', 'Class', 'Result', 'East (m)', 'North (m)', 'Height (m)', 'Power (dBm)'], rows, 4);
}

async function importFile(projectPath: string, file: string, given: Options): Promise<void> {
  const { column: columns, class: className, decimal, scenario: scenarioName, out, dryRun, json, ...rest } = given;
  const options = {
    ...rest,
    columns,
    className,
    decimalMark: decimal && ({ point: '.', comma: ',' } as const)[decimal],
  };
  const project = await loadProject(projectPath);
  const scenario = scenarioNamed(project, scenarioName);
  const bytes = await readUserFile(file, LIMITS.importBytes);
  const preview = previewImport({ file: { name: file, bytes }, project, scenarioId: scenario.id, options });
  if (preview.failed) throw failure(file, preview.problems);

  if (!dryRun) {
    applyImport(project, scenario, preview.changes);
    await saveProject(out ?? projectPath, project);
  }
  const warnings = preview.problems.map((problem) => problemText(file, problem));
  warnings.forEach(printWarning);
  const { items, changes } = preview;
  if (json) {
    const points = items.filter(({ kind }) => !isAreaKind(kind)).map((item) => reported(item, changes.classes));
    const areas = items
      .filter(({ kind }) => isAreaKind(kind))
      .map(({ kind, item, offset }) => ({ type: kind, name: item.name, ...offset }));
    return printJson({ items: points, areas, warnings });
  }
  printItems(items, changes.classes);
  printLine(`\n${importSummary(preview, dryRun ? 'planned' : 'done')}`);
  printLine(dryRun ? 'This was a dry run: nothing was written.' : `Wrote ${out ?? projectPath}.`);
}

export function register(program: Command): void {
  program
    .command('import')
    .description('add sites, users and zones from a CSV, TSV, xlsx, GeoJSON, KML or KMZ file')
    .argument('<project>', 'the project, which is changed only if the whole import succeeds')
    .argument('<file>', 'the file to read')
    .addOption(scenarioOption())
    .option('--dry-run', 'show what would be imported, and write nothing')
    .option('--out <file>', 'write the project here, and leave the original as it is')
    .option(
      '--column <title=field[:unit]>',
      'say what a column holds, as in "Mast=height:ft"; repeatable',
      columnChoice,
    )
    .option('--sheet <name>', 'read only this sheet (default: every sheet with positions)')
    .option('--encoding <label>', 'the encoding of text that is not marked, such as windows-1251', encoding)
    .addOption(new Option('--decimal <mark>', 'the decimal mark in numbers like 1,250').choices(['point', 'comma']))
    .addOption(new Option('--type <type>', 'the type of points that state none').choices(POINT_KINDS))
    .addOption(new Option('--polygon-type <type>', 'the type of polygons that state none').choices(AREA_KINDS))
    .option('--class <name>', "the class of users that state none (default: the project's first)")
    .option(
      '--read-as <word=meaning>',
      'the type or class that a word stands for, as in "Gold=Guaranteed"; repeatable',
      wordMeaning,
    )
    .option('--swap', 'exchange every latitude with its longitude')
    .option(
      '--base-station-at <lat,lon>',
      'where the base station stands, if the file has none; "middle" is the middle of its sites',
      (text) => (text === 'middle' ? text : position(text)),
    )
    .addOption(
      new Option(
        '--other-items <choice>',
        'what the rest of the project does when the base station moves (default: stay, within 100 km)',
      ).choices(['stay', 'follow']),
    )
    .addOption(
      new Option('--match <by>', 'what makes a row update an item of the project')
        .choices(['name-and-place', 'name', 'none'])
        .default('name-and-place'),
    )
    .option('--skip-invalid', 'leave out the rows with errors, with a warning for each')
    .addOption(jsonOption())
    .addHelpText('after', `\nFields for --column: ignore, ${FIELD_IDS.join(', ')}.`)
    .action(importFile);
}
