import { Option, type Command } from 'commander';
import {
  ALLOCATOR_IDS,
  ALLOCATOR_LABELS,
  DEFAULT_SWARM,
  UNUSED,
  shareOfBest,
  type AllocationResult,
  type AllocatorId,
  type Score,
} from '#shared/allocation/allocation';
import { readSnapshotFile } from '#shared/files/snapshot-file';
import {
  countOf,
  formatDuration,
  formatFixed,
  formatPercent,
  formatPower,
  formatRate,
  formatSigned,
} from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import type { Snapshot } from '#shared/allocation/snapshot';
import { isGuarantee, utilityAt } from '#shared/allocation/utility';
import { dbToLinear } from '#shared/units';
import { allocate } from '#worker/allocation/allocate';
import { outranks } from '#worker/allocation/score';
import { readUserFile } from '../../files';
import { integerIn, jsonOption, seedOption } from '../options';
import { printJson, printLine, printTable, printWarning } from '../output';

/** Past this, the table goes without what one more dB buys at each node. */
const MOST_SOLVING_AGAIN_MS = 20_000;

interface Options {
  allocator: AllocatorId;
  seed: number;
  iterations?: number;
  repeat: number;
  json?: boolean;
}

function toJson(snapshot: Snapshot, allocator: AllocatorId, result: AllocationResult): object {
  const { allocation, score, certificate, convergence, elapsedMs } = result;
  const subcarriers = Array.from(allocation.user, (user, n) =>
    user === UNUSED
      ? null
      : { user, relay: allocation.relay[n], bsPowerW: allocation.bsPowerW[n], relayPowerW: allocation.relayPowerW[n] },
  );
  return {
    allocator,
    subcarriers,
    ratesBps: Array.from(score.ratesBps),
    utility: score.utility,
    throughputBps: score.throughputBps,
    jain: score.jain,
    unmet: score.unmet.map((m) => snapshot.users[m].id),
    powerUsedW: Array.from(score.powerUsedW),
    elapsedMs,
    ...(certificate && { ...certificate, utilityPerWatt: Array.from(certificate.utilityPerWatt) }),
    convergence,
  };
}

function describeGuarantees(snapshot: Snapshot, { score, certificate }: AllocationResult): string {
  const count = snapshot.users.filter(({ utility }) => isGuarantee(utility)).length;
  if (count === 0) return 'none asked for';
  const met = `${count - score.unmet.length} of ${count} met`;
  if (score.unmet.length === 0 || !certificate) return met;
  return certificate.guaranteesInfeasible
    ? `${met}; meeting all is proved impossible`
    : `${met}; no way to meet all was found, but that is not proved impossible`;
}

function printSummary(snapshot: Snapshot, allocator: AllocatorId, result: AllocationResult): void {
  const { score, certificate } = result;
  const line = (label: string, text: string): void => printLine(`${label.padEnd(14)}${text}`);
  line('Allocator', ALLOCATOR_LABELS[allocator]);
  line('Utility', formatFixed(score.utility, 4));
  if (certificate) {
    const share = formatPercent(shareOfBest(score, result) ?? 1, 2);
    line('Upper bound', `${formatFixed(certificate.upperBound, 4)}, so this is at least ${share} of the best possible`);
  }
  line('Guarantees', describeGuarantees(snapshot, result));
  line('Throughput', formatRate(score.throughputBps));
  line("Jain's index", formatFixed(score.jain, 3));
  line('Time', formatDuration(result.elapsedMs));
}

/** By solving again: the price of power holds only at the margin, and in overload it promises far too much. */
function oneMoreDbText(snapshot: Snapshot, score: Score, node: number): string {
  const powerBudgetW = snapshot.powerBudgetW.map((watts, k) => (k === node ? watts * dbToLinear(1) : watts));
  const raised = allocate({ ...snapshot, powerBudgetW }, { id: 'certified' }, '').score;
  // More power leaves the present allocation open, so a result that ranks lower is the search's noise.
  if (!outranks(raised, score)) return 'nothing';
  const gain = `${formatSigned(raised.utility - score.utility, (size) => formatFixed(size, 3))} utility`;
  const moreMet = score.unmet.length - raised.unmet.length;
  return moreMet === 0 ? gain : `${gain}, ${formatSigned(moreMet, (count) => countOf(count, 'guarantee'))}`;
}

function printDetails(snapshot: Snapshot, { allocation, score, certificate, elapsedMs }: AllocationResult): void {
  const { users, powerBudgetW } = snapshot;
  const solvesAgain = certificate && elapsedMs * powerBudgetW.length < MOST_SOLVING_AGAIN_MS;
  const held = users.map(() => 0);
  const carried = Array.from(powerBudgetW, () => 0);
  allocation.user.forEach((m, n) => {
    if (m === UNUSED) return;
    held[m]++;
    carried[0]++;
    if (allocation.relay[n] > 0) carried[allocation.relay[n]]++;
  });
  const unmet = new Set(score.unmet);
  printLine();
  printTable(
    ['User', 'Guarantee', 'Subcarriers', 'Rate', 'Utility'],
    users.map(({ id, utility }, m) => [
      id,
      isGuarantee(utility) ? `${formatRate(utility.minBps)}, ${unmet.has(m) ? 'NOT MET' : 'met'}` : '',
      String(held[m]),
      formatRate(score.ratesBps[m]),
      formatFixed(utilityAt(utility, score.ratesBps[m]), 4),
    ]),
    2,
  );
  printLine();
  printTable(
    ['Node', 'Subcarriers', 'Power used', 'Budget', ...(solvesAgain ? ['One more dB buys'] : [])],
    carried.map((count, k) => [
      k === 0 ? 'Base station' : `Relay ${k}`,
      String(count),
      formatPower(score.powerUsedW[k]),
      formatPower(powerBudgetW[k]),
      ...(solvesAgain ? [oneMoreDbText(snapshot, score, k)] : []),
    ]),
  );
}

async function solve(file: string, { allocator, seed, iterations, repeat, json }: Options): Promise<void> {
  const snapshot = readSnapshotFile(await readUserFile(file, LIMITS.snapshotBytes), file);
  if (iterations !== undefined && !allocator.startsWith('mdpso')) {
    printWarning(`--iterations applies to MDPSO only, so ${allocator} ignores it.`);
  }
  const run = (): AllocationResult => allocate(snapshot, { id: allocator, swarm: { iterations } }, String(seed));
  const first = run();
  const times = [first.elapsedMs, ...Array.from({ length: repeat - 1 }, () => run().elapsedMs)].sort((a, b) => a - b);
  const result = { ...first, elapsedMs: (times[(repeat - 1) >> 1] + times[repeat >> 1]) / 2 };
  if (json) return printJson(toJson(snapshot, allocator, result));
  printSummary(snapshot, allocator, result);
  printDetails(snapshot, result);
}

export function register(program: Command): void {
  program
    .command('solve')
    .description('allocate one snapshot, such as one made from measured or ray-traced channels')
    .argument('<snapshot>', 'a JSON file in the format that `snapshot` prints')
    .addOption(new Option('--allocator <id>', 'the allocator to run').choices(ALLOCATOR_IDS).default('certified'))
    .addOption(seedOption('seed of MDPSO and of the random allocator').default(1))
    .option(
      '--iterations <n>',
      `MDPSO iterations (default: ${DEFAULT_SWARM.iterations})`,
      integerIn(0, LIMITS.iterations),
    )
    .option('--repeat <n>', 'solve this many times from scratch, and give the median time', integerIn(1, 100_000), 1)
    .addOption(jsonOption())
    .action(solve);
}
