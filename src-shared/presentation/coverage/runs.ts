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
  const { length } = pixels;
  for (let end = 0; end < length;) {
    const colour = pixels[end];
    while (++end < length && pixels[end] === colour);
    runs.push(colour, end);
  }
  return { widthPx, heightPx, runs: new Uint32Array(runs) };
}

export function fromRuns({ widthPx, heightPx, runs }: PictureRuns): Picture {
  const pixels = new Uint32Array(widthPx * heightPx);
  for (let at = 0, start = 0; at < runs.length; start = runs[at + 1], at += 2)
    pixels.fill(runs[at], start, runs[at + 1]);
  return { widthPx, heightPx, rgba: new Uint8ClampedArray(pixels.buffer) };
}
