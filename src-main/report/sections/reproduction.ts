/** The seed and the command behind each study. */
import { countOf } from '../../../src-shared/format';
import { APP_NAME } from '../../../src-shared/host';
import type { ReportedStudy } from '../../../src-shared/report/contents';
import { reproduceCommand } from '../../../src-shared/study/command';
import { isSweep } from '../../../src-shared/study/result';
import { SWEEP_QUANTITIES } from '../../../src-shared/study/sweep';
import { bullets, paragraph, sectionHeading, titled } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import { fillLines } from '../pdf/wrap';
import type { Report } from '../report';

const COMMAND = { ...STYLES.compact, size: 8.2, colour: COLOURS.navy };
const PADDING = { x: 9, y: 5 };

/** Each line but the last ends in a backslash, so that the whole can be pasted into a shell. */
function commandBlocks(sheet: Sheet, command: string): Block[] {
  const options = command.split(/(?<= )(?=--[a-z])/);
  const width = sheet.width - 2 * PADDING.x - sheet.measure(' \\', COMMAND);
  const lines = fillLines(options, width, (text) => sheet.measure(text, COMMAND));
  return lines.map((line, index) => {
    const [first, last] = [index === 0, index === lines.length - 1];
    const top = first ? PADDING.y : 0;
    const height = top + COMMAND.leading + (last ? PADDING.y : 0);
    return {
      height,
      spaceBefore: first ? 4 : 0,
      keepWithNext: !last,
      draw(x, y) {
        sheet.doc.rect(x, y, sheet.width, height + (last ? 0 : 1)).fill(COLOURS.wash);
        sheet.write(last ? line : `${line}\\`, x + PADDING.x, y + top + COMMAND.leading / 2, COMMAND);
      },
    };
  });
}

function studyBlocks({ sheet, project }: Report, { result, outdated }: ReportedStudy, fileName?: string): Block[] {
  const title = isSweep(result) ? `The sweep of ${SWEEP_QUANTITIES[result.vary].noun}` : 'The comparison';
  const basis = `Seed ${result.seed}, ${countOf(result.drops, 'drop')}, ${APP_NAME} ${result.version}.`;
  const caution = outdated
    ? ' These results are outdated, so on today’s project the command may give other numbers.'
    : '';
  return [
    { ...titled(sheet, title, basis + caution), spaceBefore: 9, keepWithNext: true },
    ...commandBlocks(sheet, reproduceCommand(project, result, fileName)),
  ];
}

export function reproductionBlocks(report: Report, fileName: string | undefined, printWarnings: string[]): Block[] {
  const { sheet, comparison, sweeps } = report;
  const studies = [...(comparison ? [comparison] : []), ...sweeps];
  const promise = 'With the same project file and version, each command gives the same numbers again, run times apart.';
  return [
    ...(printWarnings.length > 0
      ? [sectionHeading(sheet, 'What could not be printed'), ...bullets(sheet, printWarnings)]
      : []),
    ...(studies.length > 0
      ? [
          sectionHeading(sheet, 'Reproducing the numbers'),
          ...paragraph(sheet, promise, STYLES.compact).map((line) => ({ ...line, keepWithNext: true })),
          ...studies.flatMap((study) => studyBlocks(report, study, fileName)),
        ]
      : []),
  ];
}
