/** Draws the pages, with their running heads, numbers and bookmarks. */
import type { Placed } from './flow';
import type { Sheet } from './sheet';
import { COLOURS, MARGINS, STYLES, TONES } from './theme';

export interface Furniture {
  title: string;
  footer: string;
  /** Printed at the foot of every page, so that a page that is passed on alone still says it. */
  alert: string;
}

/** The name of a page as the target of a link. Pages count from 1. */
export function pageAnchor(page: number): string {
  return `page-${page}`;
}

export function chapterPages(pages: Placed[][]): { title: string; page: number }[] {
  return pages.flatMap((placed, index) =>
    placed
      .flatMap(({ block }) => block.bookmarks ?? [])
      .filter(({ level }) => level === 0)
      .map(({ title }) => ({ title, page: index + 1 })),
  );
}

export function drawPages(sheet: Sheet, pages: Placed[][], { title, footer, alert }: Furniture): void {
  const { doc, width, paper } = sheet;
  const [left, right] = [MARGINS.side, MARGINS.side + width];
  const [headY, footY] = [MARGINS.top - 29, paper.height - MARGINS.bottom + 24];
  const chapters = chapterPages(pages);
  const shortTitle = sheet.abridge(title, 0.65 * width, STYLES.fine);
  let chapterItem = doc.outline;

  pages.forEach((placed, index) => {
    const page = index + 1;
    doc.addPage().addNamedDestination(pageAnchor(page));
    if (page > 1) {
      const opensChapter = placed[0].block.bookmarks?.some(({ level }) => level === 0);
      const chapter = opensChapter
        ? chapters.find((each) => each.page === page)
        : chapters.filter((each) => each.page < page).at(-1);
      sheet.write(shortTitle, left, headY, STYLES.fine);
      sheet.write(chapter?.title ?? '', right, headY, STYLES.fine, 'right');
      sheet.rule(left, headY + 9, width, COLOURS.line);
    }
    for (const { block, y, height } of placed) {
      for (const bookmark of block.bookmarks ?? []) {
        if (bookmark.level === 0) chapterItem = doc.outline.addItem(bookmark.title, { expanded: true });
        else chapterItem.addItem(bookmark.title.replace(/\s+/g, ' '));
      }
      block.draw(left, MARGINS.top + y, height);
    }
    sheet.write(footer, left, footY, STYLES.fine);
    sheet.write(alert, left + width / 2, footY, { ...STYLES.fine, bold: true, colour: TONES.bad.colour }, 'centre');
    sheet.write(`Page ${page} of ${pages.length}`, right, footY, STYLES.fine, 'right');
  });
}
