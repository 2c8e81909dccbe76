/** The seed and the command behind each study. */
import { countOf } from '#shared/presentation/format';
import { APP_NAME } from '#shared/host/host';
import type { ReportedStudy } from '#shared/presentation/report-contents';
import { reproduceCommand } from '#shared/presentation/study/command';
import { paperCommand } from '#shared/study/paper';
import { isSweep } from '#shared/study/result';
import { SWEEP_QUANTITIES } from '#shared/study/sweep';
import { leading, paragraph, sectionHeading, titled } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import { fillLines, type Measure } from '../pdf/wrap';
import type { Report } from '../report';

const COMMAND = { ...STYLES.compact, size: 8.2, colour: COLOURS.navy };
const PADDING = { x: 9, y: 5 };

/** Whole stretches of a command, as a POSIX shell reads them. What is left over is a single quote that is still open. */
const CLOSED_STRETCHES = /^(?:[^'"\\]|\\.|'[^']*'|"[^"]*(?:"|$))*/;

/** Each line but the last ends in a backslash, so that the whole can be pasted into a shell. */
function commandLines(command: string, width: number, measure: Measure): string[] {
  const options = command.split(/(?<= )(?=--[a-z])/);
  const pieces = options.flatMap((option) => (measure(option) <= width ? option : option.split(/(?<=[ ,])(?! )/)));
  let read = '';
  let reopen = '';
  return fillLines(pieces, width, measure).map((line, index, { length }) => {
    const opening = reopen;
    read += line;
    // A backslash does not continue a line inside single quotes, so they are closed and opened again.
    reopen = read.replace(CLOSED_STRETCHES, '').startsWith("'") ? "'" : '';
    return index < length - 1 ? `${opening}${line}${reopen}\\` : opening + line;
  });
}

function commandBlocks(sheet: Sheet, command: string): Block[] {
  const measure: Measure = (text) => sheet.measure(text, COMMAND);
  const lines = commandLines(command, sheet.width - 2 * PADDING.x - measure("'' \\"), measure);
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
        sheet.write(line, x + PADDING.x, y + top + COMMAND.leading / 2, COMMAND);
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
  // The paper's experiments bring their own cell, so their command needs no project file.
  const ofPaper =
    isSweep(result) && result.fingerprint === project.results.paper?.fingerprint && fileName === undefined;
  return [
    { ...titled(sheet, title, basis + caution), spaceBefore: 9, keepWithNext: true },
    ...commandBlocks(sheet, ofPaper ? paperCommand(result) : reproduceCommand(project, result, fileName)),
  ];
}

export function reproductionBlocks(report: Report, fileName?: string): Block[] {
  const { sheet, comparison, sweeps } = report;
  const studies = [...(comparison ? [comparison] : []), ...sweeps];
  if (studies.length === 0) return [];
  const promise = 'With the same project file and version, each command gives the same numbers again, run times apart.';
  return [
    sectionHeading(sheet, 'Reproducing the numbers'),
    ...leading(paragraph(sheet, promise, STYLES.compact)),
    ...studies.flatMap((study) => studyBlocks(report, study, fileName)),
  ];
}
