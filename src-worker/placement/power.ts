/** How low can the power budgets go while the target holds? */
import { InputError } from '#shared/errors';
import { LEAST_POWER_DBM } from '#shared/placement/defaults';
import type { Budget, RequestFor } from '#shared/placement/schema';
import type { BaseStation, Relay } from '#shared/project/items';
import { activeRelays, baseStationsOf, nodesOf, withBaseStations, type Cell } from '#shared/project/scenario';
import { linearToDb, roundTo } from '#shared/units';
import { holds, searchTrial } from './judge';
import { SEARCH_SHARE, type Plan, type Search } from './search';
import type { Session } from './session';
import type { Trial } from './trial';

const STEPS_DB = [8, 4, 2, 1];
const LONE_STEPS_DB = [32, 16, 8, 4, 2, 1];
/** The search ends on the very edge of the target, so without a margin it would fail on half of all fresh sets. */
const MARGIN_IN_INTERVALS = 1;
/** What is given back, in turn, if it fails there all the same. */
const BACK_OFFS_DB = [0, 1, 2, 4, Infinity];

/** For each node, the base stations first. */
type Decibels = number[];

function withCuts(cell: Cell, cutsDb: Decibels): Cell {
  const nodes = nodesOf(cell);
  const lowered = <Node extends BaseStation | Relay>(node: Node): Node => {
    const cutDb = cutsDb[nodes.indexOf(node)];
    return cutDb ? { ...node, powerDbm: roundTo(node.powerDbm - cutDb, 2) } : node;
  };
  return { ...withBaseStations(cell, baseStationsOf(cell).map(lowered)), relays: cell.relays.map(lowered) };
}

/** What a watt buys at each node, over the trial's drops. */
function pricesOf({ drops }: Trial): number[] {
  return Array.from(
    drops[0].utilityPerWatt,
    (_, node) => drops.reduce((sum, drop) => sum + drop.utilityPerWatt[node], 0) / drops.length,
  );
}

export function budgetsOf(start: Trial, lowered: Cell): Budget[] {
  const [prices, after] = [pricesOf(start), nodesOf(lowered)];
  return nodesOf(start.cell).map(({ name, powerDbm }, node) => ({
    name,
    startDbm: powerDbm,
    proposedDbm: after[node].powerDbm,
    utilityPerWatt: prices[node],
  }));
}

/**
 * The total power is least when a watt buys the same everywhere, and a node's price rises by about a decibel for each
 * one that it loses. So the node with the lowest price loses the whole step, and the others what brings them level.
 */
export function levellingCuts(prices: Decibels, roomDb: Decibels, stepDb: number): Decibels {
  const lowest = Math.min(...prices.filter((_, node) => roomDb[node] > 0));
  return prices.map((price, node) => Math.max(0, Math.min(roomDb[node], Math.round(lowest + stepDb - price))));
}

export function powerSearch(session: Session, cell: Cell, { target, lowerBaseStation }: RequestFor<'power'>): Search {
  const nodes = nodesOf(cell);
  if (!lowerBaseStation && activeRelays(cell).length === 0) {
    throw new InputError(
      'There is no budget to lower: no relay is switched on, and the base station is left as it is.',
    );
  }
  const mostCutsDb = nodes.map(({ powerDbm }, node) =>
    node >= baseStationsOf(cell).length || lowerBaseStation ? Math.max(0, powerDbm - LEAST_POWER_DBM) : 0,
  );
  let cutsDb: Decibels = nodes.map(() => 0);
  let prices: Decibels = [];
  const roomDb = (): Decibels => mostCutsDb.map((mostDb, node) => roundTo(mostDb - cutsDb[node], 2));

  /** Keeps the further cuts if the target holds with them. */
  async function cut(furtherDb: Decibels): Promise<boolean> {
    session.show({ trying: nodes.filter((_, node) => furtherDb[node] > 0) });
    const tried = cutsDb.map((cutDb, node) => cutDb + furtherDb[node]);
    const trial = searchTrial(session, withCuts(cell, tried), 'quick');
    if (!(await holds(trial, target, MARGIN_IN_INTERVALS))) return false;
    cutsDb = tried;
    prices = pricesOf(trial).map((price) => linearToDb(price + Number.MIN_VALUE));
    return true;
  }

  async function cutAlone(node: number): Promise<void> {
    const only = (stepDb: number): Decibels =>
      roomDb().map((room, each) => (each === node ? Math.min(room, stepDb) : 0));
    if (roomDb()[node] === 0 || !(await cut(only(1)))) return;
    // Large steps go first, because a cut that is far too deep shows in a few drops.
    for (const stepDb of LONE_STEPS_DB) if (roomDb()[node] > stepDb / 2) await cut(only(stepDb));
  }

  async function run(): Promise<void> {
    session.begin('Checking the target at the present power', 0.05);
    session.show({ best: activeRelays(cell) });
    if (!(await cut(cutsDb))) return;

    session.begin('Lowering the power that buys least', 0.55);
    for (const stepDb of STEPS_DB) {
      while (roomDb().some((room) => room > 0) && (await cut(levellingCuts(prices, roomDb(), stepDb))));
      session.advance(1 / STEPS_DB.length);
    }
    // The prices speak of utility, while a guarantee or the edge rate may hang on one node alone.
    session.begin('Lowering each node on its own', SEARCH_SHARE);
    for (const node of [...nodes.keys()].sort((a, b) => prices[a] - prices[b])) {
      await cutAlone(node);
      session.advance(1 / nodes.length);
    }
  }

  function plans(): Plan[] {
    const deepestDb = Math.max(...cutsDb);
    return BACK_OFFS_DB.filter((backDb) => backDb < deepestDb || backDb === Infinity).map((backDb) => ({
      cell: withCuts(
        cell,
        cutsDb.map((cutDb) => Math.max(0, cutDb - backDb)),
      ),
    }));
  }

  return { run, plans };
}
