/** What is the cheapest plan that meets the target? */
import type { RequestFor } from '#shared/placement/schema';
import { activeRelays } from '#shared/project/scenario';
import { assertDropFits } from '../radio/drop';
import type { Land, Layout } from './land';
import { holds, searchTrial } from './judge';
import { polished, swept, withOneMore } from './moves';
import { byCost, costFront, Screen, unrated, type Rated } from './screen';
import type { Plan, Search } from './search';
import type { Session } from './session';
import { spreadThrough } from './site-pool';

/** Where costs differ, this many layouts of each size are taken further, from the cheapest to the best. */
const LAYOUTS_PER_SIZE = 3;
const MOST_CHECKED = 20;
const SECOND_CHANCES = 4;
const CURVE_POINTS = 8;

export function cheapestSearch(session: Session, land: Land, request: RequestFor<'cheapest'>): Search {
  const { target } = request;
  const most = land.relaysToPlace(request.maxRelays);
  const [anySite] = land.anyLayout(1);
  assertDropFits(land.cellWith(new Array(Math.min(most, land.pool.length)).fill(anySite)));
  const screen = new Screen(session, land, target);
  const leastSiteCost = Math.min(...land.pool.map(({ cost }) => cost));
  const verdicts = new Map<string, boolean>();
  let cheapest: Rated | undefined;

  async function meets(rated: Rated): Promise<boolean> {
    const cell = land.cellWith(rated.layout);
    session.show({ trying: rated.layout });
    const held = verdicts.get(rated.key) ?? (await holds(searchTrial(session, cell, 'full'), target, 0));
    verdicts.set(rated.key, held);
    if (held && (!cheapest || byCost(rated, cheapest) < 0)) cheapest = rated;
    return held;
  }

  const ofSize = (count: number): Rated[] => screen.seen().filter(({ layout }) => layout.length === count);
  const leadersOfSize = (count: number): Rated[] => spreadThrough(costFront(ofSize(count)), LAYOUTS_PER_SIZE);

  /** Returns the best layout of this size, if there is room for one. */
  async function grow(count: number): Promise<Rated | undefined> {
    await Promise.all(leadersOfSize(count - 1).map(({ layout }) => withOneMore(screen, layout)));
    if (ofSize(count).length === 0)
      await screen.rate(
        [land.pack(count)].filter((each) => each !== null),
        'close',
      );
    if (ofSize(count).length === 0) return undefined;
    const leaders = leadersOfSize(count);
    await Promise.all(
      leaders.map((rated) => swept(screen, rated, (part) => session.advance((0.6 * part) / leaders.length))),
    );
    const best = await polished(screen, ofSize(count)[0], (part) => session.advance(0.2 * part));
    const withOneLess = best.layout.map((_, gone): Layout => best.layout.filter((_, index) => index !== gone));
    await screen.rate(withOneLess, 'close');
    return best;
  }

  async function run(): Promise<void> {
    session.begin('Checking the target without new relays', 0);
    const [bare] = await screen.rate([[]], 'close');
    await meets(bare);
    for (let count = 1; count <= most; count++) {
      const relays = count + land.lockedOn.length;
      session.begin(`Searching plans with ${relays} of up to ${request.maxRelays} relays`, (0.55 * count) / most);
      // This size cannot be cheaper, and is searched only to show what more money would buy.
      const isLast = cheapest && count * leastSiteCost >= cheapest.cost;
      const best = await grow(count);
      if (!best || isLast) break;
      if (!cheapest || byCost(best, cheapest) < 0) await meets(best);
    }

    session.begin('Checking the target with the certified allocator', 0.65);
    const cheaper = (): Rated[] => screen.seen().filter((rated) => !cheapest || byCost(rated, cheapest) < 0);
    const front = spreadThrough(costFront(cheaper()), MOST_CHECKED);
    for (const rated of front) {
      if (await meets(rated)) break;
      session.advance(0.8 / front.length);
    }
    // The estimate may have put a near miss ahead of a plan that holds.
    const untried = cheaper().filter(({ key }) => !verdicts.has(key));
    const nearly = [...new Map(untried.map((rated) => [rated.key, rated])).values()].slice(0, SECOND_CHANCES);
    for (const rated of nearly.sort(byCost)) if (await meets(rated)) break;
    if (cheapest) session.show({ best: activeRelays(land.cellWith(cheapest.layout)) });
  }

  function plans(): Plan[] {
    const front = costFront([unrated([]), ...screen.seen()]);
    const chosen = cheapest;
    const below = chosen ? front.filter((rated) => byCost(rated, chosen) < 0) : front;
    const above = chosen ? front.filter((rated) => byCost(rated, chosen) > 0) : [];
    // The next dearer plan is always there, in case the cheapest fails on the fresh drops.
    const dearer = spreadThrough(above, 3);
    const curve = [...spreadThrough(below, CURVE_POINTS - dearer.length), ...(chosen ? [chosen] : []), ...dearer];
    return curve.map(({ layout, key }) => ({ cell: land.cellWith(layout), ruledOut: verdicts.get(key) === false }));
  }

  return { run, plans };
}
