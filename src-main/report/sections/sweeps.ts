import { sweepCharts } from '#shared/presentation/charts/study-charts';
import { countOf } from '#shared/presentation/format';
import type { ReportedStudy } from '#shared/presentation/report-contents';
import type { SweepResult } from '#shared/study/result';
import { SWEEP_QUANTITIES } from '#shared/study/sweep';
import { cellTable, sweepTables } from '#shared/presentation/study/tables';
import { acrossCases } from '#shared/presentation/study/slices';
import { sweepVerdict } from '#shared/presentation/study/verdict';
import { callout, chapterHeading, leading, paragraph } from '../pdf/blocks';
import { chartBlocks } from '../pdf/chart';
import type { Block, Bookmark } from '../pdf/flow';
import { COLOURS, STYLES } from '../pdf/theme';
import { withShortNames, type Report } from '../report';
import { claimBlocks, paperOf } from './claims';
import { outdatedCallout, studyTableBlocks } from './figures';

function oneSweep(report: Report, sweep: ReportedStudy<SweepResult>, index: number): Block[] {
  const { sheet, sweeps } = report;
  const result = withShortNames(report, sweep.result, 150);
  const { noun, help, label } = SWEEP_QUANTITIES[result.vary];
  const { name } = result.cases[0];
  const { headline, evidence, guarantees, cautions, allocatorIndex, caseIndex } = sweepVerdict(result);
  const slice = acrossCases(result, allocatorIndex);
  // Said once here, in place of the same caption on every chart.
  const basis = `Each value has ${countOf(result.drops, 'drop')}, and whiskers are 95% intervals.`;
  const bookmarks: Bookmark[] = [{ title: `${label}: ${name}`, level: 1 }];
  if (index === 0) bookmarks.unshift({ title: sweeps.length > 1 ? 'Sweeps' : 'Sweep', level: 0 });
  const opening = [
    chapterHeading(
      sheet,
      sweeps.length > 1 ? `Sweep ${index + 1} of ${sweeps.length}` : 'Sweep',
      `Varying ${noun}`,
      bookmarks,
    ),
    ...paragraph(sheet, `Starting from “${name}”. ${help} ${basis}`, { ...STYLES.compact, colour: COLOURS.muted }),
    ...(sweep.outdated ? [outdatedCallout(sheet, 'The scenario was changed or deleted after this sweep ran.')] : []),
    callout(sheet, 'info', headline, [...evidence, ...guarantees, ...cautions].join(' ')),
  ];
  return [
    ...leading(opening),
    ...chartBlocks(
      sheet,
      sweepCharts(result).map((chart) => ({ ...chart, caption: '' })),
    ),
    ...sweepTables(result, allocatorIndex).flatMap((table, at) =>
      studyTableBlocks(sheet, table, at === 0 ? { title: `Figures against ${noun}` } : {}),
    ),
    ...studyTableBlocks(sheet, cellTable(slice, slice.entries[caseIndex])),
  ];
}

export function sweepBlocks(report: Report): Block[] {
  const paper = paperOf(report);
  return [
    ...(paper ? claimBlocks(report, paper) : []),
    ...report.sweeps.flatMap((sweep, index) => oneSweep(report, sweep, index)),
  ];
}
