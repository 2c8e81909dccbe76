/** Reads a PDF with poppler, which shares no code with what wrote it. */
import { execFileSync, spawnSync } from 'node:child_process';

export interface Word {
  text: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function poppler(tool: string, args: string[]) {
  const { stdout, stderr, status, error } = spawnSync(tool, args, { maxBuffer: 2 ** 28 });
  if (error) throw error;
  // Poppler draws what it can of a faulty file, and only grumbles.
  if (status !== 0 || stderr.length > 0) throw new Error(`${tool}: ${stderr}`);
  return stdout;
}

/** Each page's text, in the order that it was drawn, with single spaces for line breaks. */
export function pageTexts(path: string) {
  const pages = poppler('pdftotext', ['-raw', path, '-']).toString().split('\f').slice(0, -1);
  return pages.map((page) => page.replace(/\s+/g, ' ').trim());
}

/** In points from the top left corner. */
export function pageWords(path: string): Word[][] {
  const pages = poppler('pdftotext', ['-bbox', path, '-']).toString().split('<page ').slice(1);
  return pages.map((page) =>
    Array.from(page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g), (match) => {
      const [left, top, right, bottom] = match.slice(1, 5).map(Number);
      return { text: match[5], left, top, right, bottom };
    }),
  );
}

/** One page, counted from 1. At the default resolution a pixel is a point. */
export function pagePixels(path: string, page: number, dpi = 72) {
  return readPixels(poppler('pdftoppm', ['-r', String(dpi), '-f', String(page), '-l', String(page), path]));
}

export function everyPagesPixels(path: string, dpi: number) {
  const ppms = poppler('pdftoppm', ['-r', String(dpi), path]);
  const { byteLength } = readPixels(ppms);
  return Array.from({ length: ppms.length / byteLength }, (_, index) => readPixels(ppms.subarray(index * byteLength)));
}

function readPixels(ppm: Buffer) {
  const [header, ...size] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString('latin1', 0, 30))!;
  const [width, height] = size.map(Number);
  const at = (x: number, y: number) => {
    const start = header.length + 3 * (Math.round(y) * width + Math.round(x));
    return [...ppm.subarray(start, start + 3)];
  };
  const grey = (x: number, y: number) =>
    at(x, y).reduce((sum, value, part) => sum + value * [0.3, 0.59, 0.11][part], 0);
  /** The share of a box that is darker than pale grey. */
  function inkShare({ left, top, right, bottom }: Omit<Word, 'text'>) {
    let [inked, all] = [0, 0];
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++, all++) inked += Number(grey(x, y) < 225);
    return inked / all;
  }
  return { width, height, at, grey, inkShare, byteLength: header.length + 3 * width * height };
}

export function bookmarks(path: string) {
  const xml = poppler('pdftohtml', ['-xml', '-i', '-q', '-l', '1', '-stdout', path]).toString();
  return Array.from(xml.matchAll(/<item page="(\d+)">(.*?)<\/item>/g), ([, page, title]) => ({
    title,
    page: Number(page),
  }));
}

export function pdfInfo(path: string): Record<string, string> {
  const lines = execFileSync('pdfinfo', [path], { encoding: 'utf8' }).matchAll(/^(.+?): +(.*)$/gm);
  return Object.fromEntries(Array.from(lines, ([, key, value]) => [key, value]));
}

/** The object number of each raster image, each time that it is shown. */
export function rasterImages(path: string) {
  const rows = poppler('pdfimages', ['-list', path]).toString().trim().split('\n').slice(2);
  return rows.map((row) => row.trim().split(/\s+/)[10]);
}
