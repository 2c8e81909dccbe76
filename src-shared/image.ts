import type { Bounds } from './geo/plane';
import type { BackgroundImage } from './project/background';

/** A small file can hold a picture that takes gigabytes to show. */
export const MOST_IMAGE_PIXELS = 100_000_000;

export function imageBounds({ xM, yM, widthPx, heightPx, metresPerPx }: BackgroundImage): Bounds {
  const [acrossM, upM] = [(widthPx * metresPerPx) / 2, (heightPx * metresPerPx) / 2];
  return { westM: xM - acrossM, eastM: xM + acrossM, southM: yM - upM, northM: yM + upM };
}
