import type { Bounds } from '../geo/plane';
import type { BackgroundImage } from '../project/background';

/** A small file can hold a picture that takes gigabytes to show. */
export const MOST_IMAGE_PIXELS = 100_000_000;

const SIGNATURES = { png: [0x89, 0x50, 0x4e, 0x47], jpeg: [0xff, 0xd8, 0xff] };

/** By the file's first bytes. Undefined for anything but a PNG or a JPEG. */
export function imageTypeOf(bytes: Uint8Array): string | undefined {
  return Object.entries(SIGNATURES).find(([, start]) => start.every((byte, at) => bytes[at] === byte))?.[0];
}

export function imageBounds({ xM, yM, widthPx, heightPx, metresPerPx }: BackgroundImage): Bounds {
  const [acrossM, upM] = [(widthPx * metresPerPx) / 2, (heightPx * metresPerPx) / 2];
  return { westM: xM - acrossM, eastM: xM + acrossM, southM: yM - upM, northM: yM + upM };
}
