/** Where should N relays go? */
import { distanceM } from '../../src-shared/geo/plane';
import type { RequestFor } from '../../src-shared/placement/schema';
import { ringPoints } from '../../src-shared/project/create';
import { activeRelays, type Cell } from '../../src-shared/project/scenario';
import { assertDropFits } from '../radio/drop';
import { randomStream } from '../random';
import type { Ground, Layout } from './ground';
import { race } from './judge';
import { polished, swept, withOneMore } from './moves';
import { byMerit, Screen, type Rated } from './screen';
import { SEARCH_SHARE, type Plan, type Search } from './search';
import type { Session } from './session';

const RING_RADII = [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85, 0.95];
const RING_TURNS = 6;
const RANDOM_LAYOUTS = 60;
/** With more relays than this, one start is searched and not three. */
const MOST_RELAYS_FOR_RESTARTS = 8;
const RATED_IN_FULL = 12;
const FINALISTS = 6;
/** Layouts whose sites all lie within this share of the cell's radius of each other's count as one. */
const SAME_PLACE = 1 / 50;
/** The estimate may misjudge the balance of the two hops, so the best layout also runs drawn in and spread out. */
const STRETCHES = [0.88, 1.12];

function rings(ground: Ground, count: number): Layout[] {
  const { centre, radiusM } = ground.disc;
  return RING_RADII.flatMap((radius) =>
    Array.from({ length: RING_TURNS }, (_, turn) =>
      ringPoints(centre, count, radius * radiusM, (360 * turn) / RING_TURNS / count),
    ),
  )
    .map((points) => ground.layoutOf(points.map((point) => ground.siteAt(point))))
    .filter((layout) => layout !== null);
}

function randomLayouts(ground: Ground, count: number, seed: number): Layout[] {
  const random = randomStream(seed, 'starting layouts');
  return Array.from({ length: RANDOM_LAYOUTS }, () => {
    const layout: Layout = [];
    for (let tries = 0; layout.length < count && tries < 10 * count; tries++) {
      const site = ground.pool[Math.floor(random() * ground.pool.length)];
      if (ground.keepsApart(site, layout)) layout.push(site);
    }
    return layout;
  }).filter((layout) => layout.length === count);
}

/** Puts each site at the index of the model's nearest one, so that both meet the same draws and differ by less noise. */
function alignedWith(model: Layout, layout: Layout): Layout {
  const pairs = model.flatMap((to, index) => layout.map((site) => ({ index, site, apartM: distanceM(site, to) })));
  const aligned: Layout = [];
  for (const { index, site } of pairs.sort((a, b) => a.apartM - b.apartM)) {
    if (!aligned[index] && !aligned.includes(site)) aligned[index] = site;
  }
  return aligned;
}

function distinct(ground: Ground, layouts: Layout[], most: number): Layout[] {
  const nearM = ground.anywhere ? SAME_PLACE * ground.disc.radiusM : 0;
  const kept: Layout[] = [];
  for (const layout of layouts) {
    if (kept.length === most) break;
    const repeats = (other: Layout): boolean =>
      layout.every((site) => other.some((twin) => twin.heightM === site.heightM && distanceM(site, twin) <= nearM));
    if (!kept.some(repeats)) kept.push(layout);
  }
  return kept;
}

function stretched(ground: Ground, layout: Layout, factor: number): Layout | null {
  const { xM, yM } = ground.cell.baseStation;
  return ground.layoutOf(
    layout.map((site) => ground.siteAt({ xM: xM + factor * (site.xM - xM), yM: yM + factor * (site.yM - yM) }) ?? site),
  );
}

export function whereSearch(session: Session, ground: Ground, request: RequestFor<'where'>): Search {
  const count = ground.relaysToPlace(request.relays);
  const fallback = ground.anyLayout(count);
  assertDropFits(ground.cellWith(fallback));
  const present = [ground.presentLayout()].filter((layout): layout is Layout => layout?.length === count);
  const screen = new Screen(session, ground);
  const complete = (): Layout[] => screen.seen().flatMap(({ layout }) => (layout.length === count ? [layout] : []));
  let leader: Cell | undefined;

  async function builtUp(): Promise<Rated | undefined> {
    let built = await withOneMore(screen, []);
    while (built && built.layout.length < count) {
      session.advance(1 / count);
      built = await withOneMore(screen, built.layout);
    }
    return built;
  }

  /** Returns the best ring, if one keeps the rules. */
  async function screenLayouts(): Promise<Layout[]> {
    session.begin('Trying first layouts', 0.15);
    const [[ring], [scattered], greedy] = await Promise.all([
      screen.narrow(rings(ground, count)),
      screen.narrow([fallback, ...present, ...randomLayouts(ground, count, session.seed)]),
      builtUp(),
    ]);
    const starts = [greedy, ring, scattered].filter((start) => start !== undefined).sort(byMerit);
    if (count > MOST_RELAYS_FOR_RESTARTS) starts.length = 1;

    session.begin('Moving relays between sites', 0.45);
    const ends = await Promise.all(
      starts.map((start) => swept(screen, start, (part) => session.advance(part / starts.length))),
    );
    session.begin('Refining positions', 0.55);
    const best = distinct(
      ground,
      ends.sort(byMerit).map(({ layout }) => layout),
      2,
    );
    await Promise.all(
      (await screen.rate(best, 'close')).map((end) =>
        polished(screen, end, (part) => session.advance(part / best.length)),
      ),
    );
    return ring ? [ring.layout] : [];
  }

  async function run(): Promise<void> {
    const ring = await screenLayouts();
    session.begin('Deciding with the certified allocator', SEARCH_SHARE);
    const shortlist = distinct(ground, complete(), RATED_IN_FULL);
    const rated = await screen.rate(
      shortlist.map((layout) => alignedWith(shortlist[0], layout)),
      'full',
    );
    const best = rated.slice(0, FINALISTS).map(({ layout }) => layout);
    const hedges = [
      ...STRETCHES.flatMap((factor) => [stretched(ground, best[0], factor)].filter((each) => each !== null)),
      ...ring,
    ];
    const field = distinct(ground, [...best, ...hedges.map((layout) => alignedWith(best[0], layout))], Infinity);
    const cells = field.map((layout) => ground.cellWith(layout));
    leader = cells[0];
    // The planner's own layout runs as it is, with its own equipment.
    if (present.length > 0) cells.push(ground.cell);
    await race(session, cells, (cell) => {
      leader = cell;
      session.show({ best: activeRelays(cell) });
    });
  }

  const plans = (): Plan[] => [{ cell: leader ?? ground.cellWith(complete()[0] ?? present[0] ?? fallback) }];
  return { run, plans };
}
