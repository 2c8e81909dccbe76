import { APP_NAME } from '#shared/host/host';
import type { Project } from '#shared/project/project';
import { reportContents, resultWarnings } from '#shared/presentation/report-contents';
import { Atlas } from './map/atlas';
import { bullets, sectionHeading } from './pdf/blocks';
import { paginate } from './pdf/flow';
import { chapterPages, drawPages } from './pdf/pages';
import { missingScriptWarnings } from './pdf/scripts';
import { Sheet } from './pdf/sheet';
import { PAPERS } from './pdf/theme';
import type { Report } from './report';
import { comparisonBlocks } from './sections/comparison';
import { methodBlocks, termBlocks } from './sections/method';
import { reproductionBlocks } from './sections/reproduction';
import { scenarioBlocks } from './sections/scenario';
import { summaryBlocks } from './sections/summary';
import { sweepBlocks } from './sections/sweeps';
import { decide } from './service/choices';
import { networkBlocks } from './service/network';
import { choiceBlocks } from './service/scenarios';
import { siteSheetBlocks } from './service/site-sheets';
import { unservedBlocks } from './service/unserved';

export interface ReportOptions {
  /** The project file's name, for the command that reproduces the numbers. */
  fileName?: string;
  date?: Date;
}

export async function renderReport(
  project: Project,
  { fileName, date = new Date() }: ReportOptions = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const contents = reportContents(project);
  const { title, comparison, sweeps } = contents;
  const { author, paper } = project.report;
  const sheet = new Sheet(PAPERS[paper], { Title: title, Author: author, Creator: APP_NAME, CreationDate: date });
  const report: Report = { ...contents, project, sheet, atlas: new Atlas(sheet, project, contents.scenarios) };
  const dateText = date.toLocaleDateString('en-GB', { dateStyle: 'long' });

  const decision = await decide(project, contents);
  const studies = [...comparisonBlocks(report), ...sweepBlocks(report)];
  const body = decision
    ? [
        ...choiceBlocks(report, decision),
        ...networkBlocks(report, decision.chosen),
        ...siteSheetBlocks(report, decision.chosen),
        ...unservedBlocks(report, decision.chosen),
        ...methodBlocks(report),
        ...studies,
      ]
    : [...scenarioBlocks(report), ...studies, ...methodBlocks(report)];
  const blocks = [
    ...summaryBlocks(report, decision, dateText, () => chapterPages(pages)),
    ...body,
    ...reproductionBlocks(report, fileName),
    ...termBlocks(report),
  ];
  // By now every name has been measured, so the letters that cannot be printed are known.
  const printWarnings = [...missingScriptWarnings(sheet.fonts.missing), ...report.atlas.warnings];
  if (printWarnings.length > 0)
    blocks.push(sectionHeading(sheet, 'What could not be printed'), ...bullets(sheet, printWarnings));
  const pages = paginate(blocks, sheet.height);
  const outdatedSweep = sweeps.some(({ outdated }) => outdated);
  const outdatedComparison = decision ? 'Holds an outdated comparison' : 'Made from outdated results';
  drawPages(sheet, pages, {
    title,
    footer: `${APP_NAME} · ${dateText}`,
    alert: comparison?.outdated ? outdatedComparison : outdatedSweep ? 'Holds an outdated sweep' : '',
  });
  return { bytes: await sheet.finish(), warnings: [...resultWarnings(contents), ...printWarnings] };
}
