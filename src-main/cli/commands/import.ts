import { Option, type Command } from 'commander';
import { applyImport } from '#shared/exchange/changes';
import { SITE_FIELD_IDS } from '#shared/exchange/fields';
import { AREA_KINDS, isAreaKind, POINT_KINDS } from '#shared/exchange/kinds';
import type { ImportOptions } from '#shared/exchange/options';
import { exchangeJobs } from '#worker/exchange/jobs';
import type { ImportedItem } from '#shared/exchange/preview';
import { importSummary } from '#shared/presentation/exchange/summary';
import { countOf, formatFixed } from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import type { UserClass } from '#shared/project/items';
import { scenarioNamed } from '#shared/project/project';
import { loadProject, readUserFile, saveProject } from '../../files';
import {
  addTableOptions,
  failure,
  position,
  problemText,
  tableOptionsOf,
  wordMeaning,
  type TableFlags,
} from '../exchange-options';
import { jsonOption, scenarioOption } from '../options';
import { printJson, printLine, printTable, printText, printWarning } from '../output';

interface Options extends Omit<ImportOptions, 'columns' | 'className' | 'decimalMark'>, TableFlags {
  class?: string;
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
  const { class: className, scenario: scenarioName, out, dryRun, json, ...rest } = given;
  const options = { ...rest, ...tableOptionsOf(given), className };
  const project = await loadProject(projectPath);
  const scenario = scenarioNamed(project, scenarioName);
  const bytes = await readUserFile(file, LIMITS.importBytes);
  const preview = await exchangeJobs.previewImport({
    file: { name: file, bytes },
    project,
    scenarioId: scenario.id,
    options,
  });
  if (preview.failed) throw failure(file, preview.problems, 'Nothing was imported.');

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
  printText(`\n${importSummary(preview, dryRun ? 'planned' : 'done')}`);
  if (preview.spreadUsers && !given.removeSpreadUsers)
    printText(
      `The scenario also spreads ${countOf(preview.spreadUsers, 'user')} at random. --remove-spread-users takes them away.`,
    );
  printLine(dryRun ? 'This was a dry run: nothing was written.' : `Wrote ${out ?? projectPath}.`);
}

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('add sites, users and zones from CSV, xlsx, JSON, KML, KMZ, GPX or a zipped shapefile')
    .argument('<project>', 'the project, which is changed only if the whole import succeeds')
    .argument('<file>', 'the file to read')
    .addOption(scenarioOption())
    .option('--dry-run', 'show what would be imported, and write nothing')
    .option('--out <file>', 'write the project here, and leave the original as it is')
    .addOption(new Option('--type <type>', 'the type of points that state none').choices(POINT_KINDS))
    .addOption(new Option('--polygon-type <type>', 'the type of polygons that state none').choices(AREA_KINDS))
    .option('--class <name>', 'the class of users that state none (default: the first with a plan)')
    .option(
      '--read-as <word=meaning>',
      'the type or class that a word stands for, as in "Gold=Guaranteed"; repeatable',
      wordMeaning,
    )
    .option(
      '--base-station-at <lat,lon>',
      'where the base station stands, if the file has none; "middle" is the middle of its sites',
      (text) => (text === 'middle' ? text : position(text)),
    )
    .addOption(
      new Option(
        '--base-stations <choice>',
        "whether the file's base stations replace the scenario's or join them (default: one replaces the first)",
      ).choices(['replace', 'add']),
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
    .option('--remove-spread-users', 'take away the users that the scenario spreads at random')
    .addOption(jsonOption());
  addTableOptions(command, SITE_FIELD_IDS).action(importFile);
}
