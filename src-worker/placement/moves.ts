/** The steps of the local search, all judged by the screen. */
import { distanceM } from '#shared/geo/plane';
import { ringPoints } from '#shared/project/create';
import type { Land, Layout } from './land';
import type { Site } from './site-pool';
import type { Rated, Screen } from './screen';

const MOST_SWEEPS = 2;
const COMPASS_POINTS = 5;
/** Steps of the pattern search, as shares of the cell's radius. */
const FIRST_STEP = 1 / 12;
const LAST_STEP = 1 / 120;
const MOST_STEPS = 12;
const NEAREST_CANDIDATES = 40;
/** A gain in merit below this is not worth another step. */
const LEAST_GAIN = 2e-4;

/** The layouts that have one of the sites at this index, which may be one past the end. */
export function variations(land: Land, layout: Layout, index: number, sites: readonly Site[]): Layout[] {
  const [before, after] = [layout.slice(0, index), layout.slice(index + 1)];
  const others = [...before, ...after];
  return sites.filter((site) => land.keepsApart(site, others)).map((site) => [...before, site, ...after]);
}

/** Undefined when there is no room for another relay. */
export async function withOneMore(screen: Screen, layout: Layout): Promise<Rated | undefined> {
  return (await screen.narrow(variations(screen.land, layout, layout.length, screen.land.pool)))[0];
}

async function moved(screen: Screen, from: Rated, index: number, sites: readonly Site[]): Promise<Rated> {
  const [best] = await screen.narrow(variations(screen.land, from.layout, index, sites));
  return best && best.merit > from.merit + LEAST_GAIN ? best : from;
}

/** Takes each relay in turn to the best site of the pool, until none moves. `onStep` gets a part of the longest run. */
export async function swept(screen: Screen, from: Rated, onStep: (part: number) => void): Promise<Rated> {
  const count = from.layout.length;
  const steps = MOST_SWEEPS * count;
  let best = from;
  let step = 0;
  for (let settled = 0; settled < count && step < steps; step++) {
    const next = await moved(screen, best, step % count, screen.land.pool);
    settled = next === best ? settled + 1 : 1;
    best = next;
    onStep(1 / steps);
  }
  onStep(1 - step / (steps || 1));
  return best;
}

/** A pattern search: step to the best point around, or halve the step. */
async function nudged(screen: Screen, from: Rated, index: number): Promise<Rated> {
  const { land } = screen;
  let best = from;
  for (let step = FIRST_STEP, turn = 0; step >= LAST_STEP && turn < MOST_STEPS; turn++) {
    const around = ringPoints(
      best.layout[index],
      COMPASS_POINTS,
      step * land.disc.radiusM,
      (180 / COMPASS_POINTS) * turn,
    );
    const next = await moved(
      screen,
      best,
      index,
      around.flatMap((point) => land.sitesAt(point)),
    );
    if (next === best) step /= 2;
    best = next;
  }
  return best;
}

function nearestCandidates({ candidates }: Land, to: Site): Site[] {
  const ranged = candidates.map((site) => ({ site, rangeM: distanceM(site, to) }));
  return ranged
    .sort((a, b) => a.rangeM - b.rangeM)
    .slice(0, NEAREST_CANDIDATES)
    .map(({ site }) => site);
}

/** Tries the places near each relay that the pool leaves out. */
export async function polished(screen: Screen, from: Rated, onStep: (part: number) => void): Promise<Rated> {
  const { land } = screen;
  const poolIsThinned = land.pool.filter((site) => site.name).length < land.candidates.length;
  let best = from;
  for (let index = 0; index < from.layout.length; index++) {
    if (poolIsThinned) best = await moved(screen, best, index, nearestCandidates(land, best.layout[index]));
    if (land.anywhere) best = await nudged(screen, best, index);
    onStep(1 / from.layout.length);
  }
  return best;
}
