import { fittedText, stack, textPiece } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { COLOURS, MARGINS, STYLES } from '../pdf/theme';
import type { Report } from '../report';

const PADDING = { top: 28, bottom: 17 };
const MOST_TITLE_HEIGHT = 54;

/** The band at the head of the first page. It runs to the paper's edges. */
export function mastheadBlock({ sheet, project, title }: Report, dateText: string): Block {
  const subject = title === project.name ? '' : sheet.abridge(project.name, sheet.width / 2, STYLES.compact);
  const byline = [project.report.author.trim(), subject, dateText].filter(Boolean).join('  ·  ');
  const words = stack(
    [
      textPiece(sheet, 'RELAY PLANNING REPORT', sheet.width, { ...STYLES.eyebrow, colour: COLOURS.gold }),
      fittedText(sheet, title, { ...STYLES.chapter, colour: COLOURS.white }, [24, 20, 16, 13, 10], MOST_TITLE_HEIGHT),
      fittedText(sheet, byline, { ...STYLES.body, colour: COLOURS.onNavy }, [9, 7.5], 2 * STYLES.body.leading),
    ],
    2,
  );
  const bandHeight = PADDING.top + words.height + PADDING.bottom;
  return {
    height: bandHeight - MARGINS.top,
    bookmarks: [{ title: 'Summary', level: 0 }],
    draw(x) {
      sheet.doc.rect(0, 0, sheet.paper.width, bandHeight).fill(COLOURS.navy);
      words.draw(x, PADDING.top);
    },
  };
}
