import type { Command } from 'commander';
import { referenceProject } from '#shared/examples/reference';
import { LIMITS } from '#shared/limits';
import { CLAIM_WORDS, claimsHeadline, paperClaims, type Claim } from '#shared/presentation/study/claims';
import { studyJson } from '#shared/presentation/study/export';
import { LEAST_LONG_ITERATIONS, PAPER_SETTINGS, paperCase, paperPlan, type PaperSettings } from '#shared/study/paper';
import { caseLabel } from '#shared/presentation/study/slices';
import { parseSweepValues } from '#shared/study/sweep';
import { sweepTable } from '#shared/presentation/study/tables';
import { integerIn, seedOption } from '../options';
import { printJson, printLine } from '../output';
import { addOutputOptions, asOptionParser, type OutputOptions } from '../study/options';
import { printStudyTable } from '../study/print';
import { checkOutputs, runInTerminal, writeOutputs } from '../study/run';

function printClaim({ number, claim, outcome, checks }: Claim): void {
  printLine(`\n${number}. ${CLAIM_WORDS[outcome]}: ${claim}`);
  for (const check of checks) printLine(`   [${check.outcome}] ${check.test}: ${check.measured}`);
}

async function runPaper(options: PaperSettings & OutputOptions): Promise<void> {
  await checkOutputs(options);
  const result = await runInTerminal(paperPlan(options), options);
  const claims = paperClaims(result);
  if (options.json) {
    printJson({ ...studyJson(result), claims });
  } else {
    result.allocators.forEach((_, index) => printStudyTable(sweepTable(result, index)));
    printLine(
      `${claimsHeadline(claims)} Allocators are compared at ${caseLabel(result, result.cases[paperCase(result)])}.`,
    );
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
