import type { Command } from 'commander';
import { ALLOCATOR_IDS, type AllocatorChoice } from '#shared/allocation/allocation';
import { InputError } from '#shared/errors';
import { csvBytes } from '#shared/files/csv-writer';
import { LIMITS } from '#shared/limits';
import { countOf, formatInteger, formatPercent, formatRate } from '#shared/presentation/format';
import { classSpeeds } from '#shared/presentation/service/busy-hour';
import {
  summariseService,
  type DirectionLoad,
  type Outcome,
  type ServiceSummary,
} from '#shared/presentation/service/summary';
import { HOME_COLUMNS, homeRows, homesCsv, type HomeColumn, type HomeRow } from '#shared/presentation/service/table';
import * as words from '#shared/presentation/service/words';
import { progressText } from '#shared/presentation/study/progress';
import { scenarioNamed } from '#shared/project/project';
import { cellOf, usersPerDrop, type Cell } from '#shared/project/scenario';
import type { BusyHour } from '#shared/service/busy-hour';
import { busyHourDrops } from '#shared/service/plans';
import { allocatorLabels, parseAllocators } from '#shared/study/allocators';
import { cellWarnings } from '#worker/radio/warnings';
import { runBusyHour } from '#worker/service/busy-hour';
import { serviceOf } from '#worker/service/service';
import { loadProject, writeUserFile } from '../../files';
import { integerIn, jsonOption, scenarioOption, seedOption } from '../options';
import { printJson, printLine, printProgress, printTable, printText, printWarning } from '../output';
import { withPool, workersOption } from '../pool';
import { asOptionParser } from '../study/options';
import { checkOutputs } from '../study/run';

interface Options {
  scenario?: string;
  drops?: number;
  allocator?: AllocatorChoice;
  seed?: number;
  workers?: number;
  csv?: string;
  all?: boolean;
  json?: boolean;
}

/** A longer list is for `--all` or `--csv`. */
const MOST_LISTED = 20;

function parseAllocator(text: string): AllocatorChoice {
  const [allocator, ...more] = parseAllocators(text);
  if (more.length > 0) throw new InputError('give one allocator; `compare` takes several');
  return allocator;
}

function printLoad({ cells, relays, maxLoad }: ServiceSummary): void {
  const figures = ({ soldBps, carriedBps, load }: DirectionLoad): string[] => [
    formatRate(soldBps),
    carriedBps === null ? '–' : formatRate(carriedBps),
    formatPercent(load),
  ];
  printLine();
  printTable(
    ['Cell', 'Homes', 'Sold down', 'Carried', 'Load', 'Sold up', 'Carried', 'Load'],
    cells.map(({ name, connected, down, up }) => [name, formatInteger(connected), ...figures(down), ...figures(up)]),
  );
  for (const cell of cells) printText((cells.length > 1 ? `${cell.name}: ` : '') + words.roomSentence(cell, maxLoad));
  printText(words.LOAD_NOTE);
  if (relays.length === 0) return;
  printLine();
  printTable(
    ['Relay', 'Homes', 'Airtime down', 'Airtime up'],
    relays.map(({ name, connected, downAirtime, upAirtime }) => [
      name,
      formatInteger(connected),
      ...[downAirtime, upAirtime].map((share) => formatPercent(share, 1)),
    ]),
  );
}

function printBusyHour(cell: Cell, busyHour: BusyHour, allocator: AllocatorChoice): void {
  printText(`\nThe busy hour under ${allocatorLabels([allocator])[0]}, from ${countOf(busyHour.drops, 'drop')}:`);
  printTable(
    ['Class', 'Mean, with its 95% interval', '10th percentile', 'Samples'],
    classSpeeds(cell, busyHour).map(({ name, mean, slowestTenth, samples }) => [name, mean, slowestTenth, samples]),
  );
  printText(words.BUSY_HOUR_NOTE);
}

/** Unless the list is short, only those that need attention. */
function printHomes(rows: HomeRow[], hasBusyHour: boolean, all = rows.length <= MOST_LISTED): void {
  const having = (wanted: Outcome): HomeRow[] => rows.filter(({ outcome }) => outcome === wanted);
  const listed = all ? rows : [...having('no'), ...having('survey'), ...having('full')].slice(0, MOST_LISTED);
  const { name, status, server, why, margin, chance, down, up, busyHour } = HOME_COLUMNS;
  const columns: HomeColumn[] = [name, status, server, { ...why, label: 'Why' }, margin, chance];
  if (all) columns.push(down, up, ...(hasBusyHour ? [busyHour] : []));
  printLine();
  if (listed.length > 0) {
    const titles = columns.map(({ label, unit }) => `${label} ${unit ?? ''}`.trim());
    printTable(
      titles,
      listed.map((row) => columns.map(({ text }) => text(row))),
      4,
    );
    printText(words.CHANCE_NOTE + (all ? ' Down and up are alone on the band.' : ''));
  }
  if (!all) printText(`--all or --csv lists all ${formatInteger(rows.length)} fixed users, with their speeds.`);
}

function serviceJson(cell: Cell, rows: HomeRow[], summary: ServiceSummary, busyHour: BusyHour | null): object {
  const { homes, served, needSurvey, maxLoad, relays } = summary;
  return {
    scenario: cell.name,
    ...{ homes, served, needSurvey, maxLoad, drops: busyHour?.drops ?? 0 },
    users: rows.map(({ user, busyHour: own }) => ({
      ...user,
      busyHourBps: own?.meanBps ?? null,
      busyHourSamples: own?.samples ?? 0,
    })),
    cells: summary.cells.map(({ down, up, ...rest }) => ({
      ...rest,
      ...{ downLoad: down.load, soldDownBps: down.soldBps, carriedDownBps: down.carriedBps },
      ...{ upLoad: up.load, soldUpBps: up.soldBps, carriedUpBps: up.carriedBps },
    })),
    relays,
    classes: cell.classes.map(({ id, name }) => {
      const { meanBps = null, p10Bps = null, samples = 0 } = busyHour?.classes.get(id) ?? {};
      return { id, name, busyHourBps: meanBps, busyHourP10Bps: p10Bps, busyHourSamples: samples };
    }),
  };
}

async function answer(file: string, options: Options): Promise<void> {
  const project = await loadProject(file);
  const cell = cellOf(project, scenarioNamed(project, options.scenario));
  await checkOutputs(options, file);
  const service = serviceOf(cell);
  const summary = summariseService(cell, service);
  cellWarnings(cell).forEach(printWarning);

  const { drops = busyHourDrops(cell, project.study.drops), seed = project.study.seed } = options;
  const { allocator = { id: 'certified' } } = options;
  const busyHour =
    drops === 0 || usersPerDrop(cell) === 0
      ? null
      : await withPool(options.workers, (pool) =>
          runBusyHour({ cell, allocator, seed, drops }, pool, {
            onProgress: ({ dropsDone, remainingMs }) => printProgress(progressText(dropsDone, drops, remainingMs)),
          }),
        ).finally(() => printProgress(''));

  const rows = homeRows(cell, service, busyHour);
  if (options.csv !== undefined) await writeUserFile(options.csv, csvBytes(homesCsv(rows, project.origin)));
  if (options.json) return printJson(serviceJson(cell, rows, summary, busyHour));
  if (rows.length === 0) printText(`"${cell.name}" has no fixed users. Add homes with \`import\`.`);
  else if (summary.homes === 0) printText(`No fixed user of "${cell.name}" has a plan or a guarantee to be judged by.`);
  else {
    printText(`${cell.name}: ${words.servedSentence(summary)}`);
    for (const failure of summary.failures) printText(`  ${words.failureSentence(failure)}`);
    printLoad(summary);
  }
  if (busyHour) printBusyHour(cell, busyHour, allocator);
  if (rows.length > 0) printHomes(rows, busyHour !== null, options.all);
}

export function register(program: Command): void {
  program
    .command('service')
    .description('say which homes can be served, how full each cell is, and the speed in the busy hour')
    .argument('<project>', 'a .relayplan file')
    .addOption(scenarioOption())
    .option(
      '--drops <n>',
      'drops for the busy hour; 0 leaves it out (default: enough for each home, where that is quick)',
      integerIn(0, LIMITS.drops),
    )
    .option('--allocator <id>', 'the allocator of the busy hour (default: certified)', asOptionParser(parseAllocator))
    .addOption(seedOption())
    .addOption(workersOption())
    .option('--all', 'list every fixed user, and not only the first that need attention')
    .option('--csv <file>', 'write every fixed user as CSV')
    .addOption(jsonOption())
    .addHelpText('after', `\nAllocators: ${ALLOCATOR_IDS.join(', ')}.`)
    .action(answer);
}
