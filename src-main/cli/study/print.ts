/** A study as a person reads it in a terminal. */
import { countOf } from '#shared/presentation/format';
import { studyJson, type Baseline } from '#shared/presentation/study/export';
import { inlineText } from '#shared/presentation/study/figure-text';
import { isSweep, type StudyResult } from '#shared/study/result';
import { acrossAllocators, acrossCases, type Slice } from '#shared/presentation/study/slices';
import {
  cellTable,
  detailTables,
  differenceTable,
  engineeringTables,
  figureTable,
  sweepTables,
  type StudyTable,
  type TableCell,
} from '#shared/presentation/study/tables';
import { compareVerdict, sweepVerdict } from '#shared/presentation/study/verdict';
import { printJson, printLine, printTable, printText } from '../output';
import type { StudyOptions } from './options';

function cellText({ text, interval, note }: TableCell): string {
  return [inlineText({ value: text, interval: interval ?? '' }), note && `(${note})`].filter(Boolean).join(' ');
}

export function printStudyTable({ title, caption, columns, rows }: StudyTable): void {
  printText(`${title}: ${caption}`);
  printTable(
    columns.map(({ label }) => label),
    rows.map((row) => row.map(cellText)),
  );
  printLine();
}

export function printStudy(result: StudyResult, baseline: Baseline | undefined, { json, details }: StudyOptions): void {
  const verdict = isSweep(result) ? sweepVerdict(result) : compareVerdict(result);
  if (json) return printJson({ ...studyJson(result, baseline), verdict: verdict.headline });

  const byCase = result.cases.map((_, index) => acrossAllocators(result, index));
  const byAllocator = result.allocators.map((_, index) => acrossCases(result, index));
  const tables = isSweep(result)
    ? result.allocators.flatMap((_, index) => sweepTables(result, index))
    : [...byCase.map(figureTable), ...byCase.flatMap(engineeringTables)];
  if (baseline) {
    const slices: Slice[] = baseline.across === 'cases' ? byAllocator : byCase;
    tables.push(...slices.map((slice) => differenceTable(slice, slice.entries[baseline.index])));
  }
  if (details) tables.push(...byCase.flatMap((slice) => slice.entries.flatMap((entry) => detailTables(slice, entry))));
  const leading = byCase[verdict.caseIndex];
  if (!details && leading.entries[0].of.cells) tables.push(cellTable(leading, leading.entries[verdict.allocatorIndex]));
  tables.forEach(printStudyTable);
  [verdict.headline, ...verdict.evidence, ...verdict.guarantees, ...verdict.method, ...verdict.cautions].forEach(
    printText,
  );
  printLine(`Seed ${result.seed}, ${countOf(result.drops, 'drop')}.`);
}
