/** Where should N relays go? */
import { distanceM } from '#shared/geo/plane';
import type { RequestFor } from '#shared/placement/schema';
import { ringPoints } from '#shared/project/create';
import { activeRelays, type Cell } from '#shared/project/scenario';
import { assertDropFits } from '../radio/drop';
import { randomStream } from '../random';
import type { Land, Layout } from './land';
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

function rings(land: Land, count: number): Layout[] {
  const { centre, radiusM } = land.disc;
  return RING_RADII.flatMap((radius) =>
    Array.from({ length: RING_TURNS }, (_, turn) =>
      ringPoints(centre, count, radius * radiusM, (360 * turn) / RING_TURNS / count),
    ),
  )
    .map((points) => land.layoutOf(points.map((point) => land.siteAt(point))))
    .filter((layout) => layout !== null);
}

function randomLayouts(land: Land, count: number, seed: number): Layout[] {
  const random = randomStream(seed, 'starting layouts');
  return Array.from({ length: RANDOM_LAYOUTS }, () => {
    const layout: Layout = [];
    for (let tries = 0; layout.length < count && tries < 10 * count; tries++) {
      const site = land.pool[Math.floor(random() * land.pool.length)];
      if (land.keepsApart(site, layout)) layout.push(site);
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

function distinct(land: Land, layouts: Layout[], most: number): Layout[] {
  const nearM = land.anywhere ? SAME_PLACE * land.disc.radiusM : 0;
  const kept: Layout[] = [];
  for (const layout of layouts) {
    if (kept.length === most) break;
    const repeats = (other: Layout): boolean =>
      layout.every((site) => other.some((twin) => twin.heightM === site.heightM && distanceM(site, twin) <= nearM));
    if (!kept.some(repeats)) kept.push(layout);
  }
  return kept;
}

function stretched(land: Land, layout: Layout, factor: number): Layout | null {
  const { xM, yM } = land.cell.baseStation;
  return land.layoutOf(
    layout.map(
      (site) => land.siteAt({ ...site, xM: xM + factor * (site.xM - xM), yM: yM + factor * (site.yM - yM) }) ?? site,
    ),
  );
}

export function whereSearch(session: Session, land: Land, request: RequestFor<'where'>): Search {
  const count = land.relaysToPlace(request.relays);
  const fallback = land.anyLayout(count);
  assertDropFits(land.cellWith(fallback));
  const present = [land.presentLayout()].filter((layout): layout is Layout => layout?.length === count);
  const screen = new Screen(session, land);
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
      screen.narrow(rings(land, count)),
      screen.narrow([fallback, ...present, ...randomLayouts(land, count, session.seed)]),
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
      land,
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
    const shortlist = distinct(land, complete(), RATED_IN_FULL);
    const rated = await screen.rate(
      shortlist.map((layout) => alignedWith(shortlist[0], layout)),
      'full',
    );
    const best = rated.slice(0, FINALISTS).map(({ layout }) => layout);
    const hedges = [
      ...STRETCHES.flatMap((factor) => [stretched(land, best[0], factor)].filter((each) => each !== null)),
      ...ring,
    ];
    const field = distinct(land, [...best, ...hedges.map((layout) => alignedWith(best[0], layout))], Infinity);
    const cells = field.map((layout) => land.cellWith(layout));
    leader = cells[0];
    // The planner's own layout runs as it is, with its own equipment.
    if (present.length > 0) cells.push(land.cell);
    await race(session, cells, (cell) => {
      leader = cell;
      session.show({ best: activeRelays(cell) });
    });
  }

  const plans = (): Plan[] => [{ cell: leader ?? land.cellWith(complete()[0] ?? present[0] ?? fallback) }];
  return { run, plans };
}
