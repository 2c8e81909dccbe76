import type { Picture } from './paint';

/** A picture of flat bands as runs of one colour. It passes between processes far faster than its pixels do. */
export interface PictureRuns {
  widthPx: number;
  heightPx: number;
  /** In pairs: a colour's four bytes, and the index of the pixel before which it ends. */
  runs: Uint32Array;
}

export function toRuns({ widthPx, heightPx, rgba }: Picture): PictureRuns {
  const pixels = new Uint32Array(rgba.buffer);
  const runs: number[] = [];
  for (let end = 1; end <= pixels.length; end++) {
    if (end === pixels.length || pixels[end] !== pixels[end - 1]) runs.push(pixels[end - 1], end);
  }
  return { widthPx, heightPx, runs: Uint32Array.from(runs) };
}

export function fromRuns({ widthPx, heightPx, runs }: PictureRuns): Picture {
  const pixels = new Uint32Array(widthPx * heightPx);
  for (let at = 0, start = 0; at < runs.length; start = runs[at + 1], at += 2)
    pixels.fill(runs[at], start, runs[at + 1]);
  return { widthPx, heightPx, rgba: new Uint8ClampedArray(pixels.buffer) };
}
