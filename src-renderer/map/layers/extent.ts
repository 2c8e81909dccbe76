import { overlapOf, type Bounds } from '#shared/geo/plane';

/** What is in view, with some to spare for panning. */
export function withSpare({ westM, southM, eastM, northM }: Bounds): Bounds {
  const spareM = (northM - southM) / 5;
  return { westM: westM - spareM, southM: southM - spareM, eastM: eastM + spareM, northM: northM + spareM };
}

/** The part of the plan that is in view, or nearly. Null when none is. */
export function boundsToCover(plan: Bounds, inView: Bounds): Bounds | null {
  return overlapOf(plan, withSpare(inView));
}
