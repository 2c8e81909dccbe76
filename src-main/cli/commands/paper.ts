import type { Command } from 'commander';
import { referenceProject } from '#shared/examples/reference';
import { LIMITS } from '#shared/limits';
import {
  claimsBasis,
  claimsHeadline,
  judgedClaims,
  paperClaims,
  verdictText,
  type JudgedClaim,
} from '#shared/presentation/study/claims';
import { studyJson } from '#shared/presentation/study/export';
import { LEAST_LONG_ITERATIONS, PAPER_SETTINGS, paperPlan, type PaperSettings } from '#shared/study/paper';
import { parseSweepValues } from '#shared/study/sweep';
import { sweepTable } from '#shared/presentation/study/tables';
import { integerIn, seedOption } from '../options';
import { printJson, printLine, printTable, printText } from '../output';
import { addOutputOptions, asOptionParser, type OutputOptions } from '../study/options';
import { printStudyTable } from '../study/print';
import { checkOutputs, runInTerminal, writeOutputs } from '../study/run';

function printClaim({ number, claim, verdicts, checks }: JudgedClaim): void {
  printLine();
  printText(`${number}. ${claim}\n${verdicts.map(verdictText).join('. ')}.`);
  printTable(
    ['Result', 'Check', 'Measured'],
    checks.map(({ outcome, test, measured }) => [outcome, test, measured]),
    3,
  );
}

async function runPaper(options: PaperSettings & OutputOptions): Promise<void> {
  await checkOutputs(options);
  const result = await runInTerminal(paperPlan(options), options);
  if (options.json) {
    const claims = paperClaims(result, 'weighted-sum-rate');
    printJson({ ...studyJson(result), claims, proportionalRateClaims: paperClaims(result, 'proportional-rate') });
  } else {
    result.allocators.forEach((_, index) => printStudyTable(sweepTable(result, index)));
    const claims = judgedClaims(result);
    printText(`${claimsHeadline(claims)} ${claimsBasis(result)}`);
    claims.forEach(printClaim);
  }
  const project = referenceProject();
  const saved = { ...project, results: { paper: result } };
  const reported = { ...project, results: { paper: result, sweeps: [result] } };
  await writeOutputs(result, { saved, reported }, options);
}

export function register(program: Command): void {
  const { seed, drops, iterations, relays } = PAPER_SETTINGS;
  const command = program
    .command('paper')
    .description("run the MDPSO paper's experiments in the reference cell, and check its five claims (takes minutes)")
    .option('--drops <n>', 'how many drops', integerIn(1, LIMITS.drops), drops)
    .addOption(seedOption('seed of the random draws').default(seed))
    .option('--iterations <n>', "of MDPSO's long run", integerIn(LEAST_LONG_ITERATIONS, LIMITS.iterations), iterations)
    .option(
      '--relays <list>',
      'the relay counts',
      asOptionParser((text) => parseSweepValues('relays', text)),
      relays,
    );
  addOutputOptions(command).action(runPaper);
}
