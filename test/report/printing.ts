import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { renderReport, type ReportOptions } from '#main/report/render';
import { projectSchema, type Project } from '#shared/project/project';
import { everyPagesPixels, pageTexts, pageWords, type Word } from '../helpers/pdf';
import { scratchFolder } from '../helpers/scratch';

/** Call it at the top of a test file. */
export function printer() {
  const inScratch = scratchFolder();
  let printed = 0;
  return async (project: Project, options: ReportOptions = { fileName: 'plan.relayplan' }) => {
    const { bytes, warnings } = await renderReport(projectSchema.parse(project), options);
    const path = inScratch(`report-${++printed}.pdf`);
    writeFileSync(path, bytes);
    const pages = pageTexts(path);
    return { path, bytes, warnings, pages, text: pages.join(' ') };
  };
}

/** A word's box includes the room above its capitals and below its tails, which neighbouring lines share. */
function collide(a: Word, b: Word) {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return across > 1 && down > 0.4 * Math.min(a.bottom - a.top, b.bottom - b.top);
}

/** Every page is numbered and inked, and no word leaves the margins or lies on another. */
export function expectSoundPages({ path, pages }: { path: string; pages: string[] }) {
  const dpi = 24;
  const pixels = everyPagesPixels(path, dpi);
  pageWords(path).forEach((words, index) => {
    const page = `page ${index + 1}`;
    const { width, height, inkShare } = pixels[index];
    const [right, bottom] = [(width * 72) / dpi, (height * 72) / dpi];
    expect(pages[index]).toContain(`Page ${index + 1} of ${pages.length}`);
    expect(pages[index]).not.toMatch(/NaN|undefined|Infinity|\bnull\b|\[object/);
    // Without the running head and the footer, which even an empty page has.
    expect(inkShare({ left: 0, right: width, top: 20, bottom: height - 18 }), page).toBeGreaterThan(0.004);
    expect(
      words.filter((word) => word.left < 48 || word.right > right - 48 || word.bottom > bottom - 20),
      page,
    ).toEqual([]);
    const collisions = words.flatMap((word, at) =>
      words
        .slice(0, at)
        .filter((other) => collide(word, other))
        .map((other) => [other.text, word.text]),
    );
    expect(collisions, page).toEqual([]);
  });
}
