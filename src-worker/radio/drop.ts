import type { Snapshot } from '#shared/allocation/snapshot';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import { formatInteger } from '#shared/presentation/format';
import { DEFAULTS } from '#shared/project/defaults';
import type { BaseStation, Relay } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import { activeRelays, activeUsersPerDrop, type Cell } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { dbmToW, dbToLinear } from '#shared/units';
import { randomStream, standardNormal, type Random } from '../random';
import { userJudge } from '../service/service';
import { usefulSubcarrierHz } from './air';
import { fadersOf } from './fading';
import { snrPerWattDb, userReceiver } from './link';
import {
  fastestRoute,
  feedsOf,
  Listener,
  networkOf,
  routesTo,
  type Feed,
  type LossOf,
  type Transmitter,
} from './network';
import { classOf, drawUsers, type DropUser } from './users';

/** One cell's part of one draw of user positions, activity, shadowing and fading. */
export interface Drop {
  baseStation: BaseStation;
  /** The cell's active users, in the snapshot's order. There may be none. */
  users: DropUser[];
  /** Node k of the snapshot is relays[k − 1]. */
  relays: Relay[];
  snapshot: Snapshot;
}

/** A user then loses at most a sixteenth of an even share to rounding, and half that on average. */
const SLICES_PER_USER = 16;
/** Past this many, a finer cut would cost more time than it is worth. Every user still gets two slices. */
const AMPLE_SLICES = 2048;

const gainsPerSubcarrier = (users: number, relays: number): number => users + relays + relays * users;

/** How many equal slices of time each block is cut into. */
export function slicesPerBlock({ timeSharing, subcarrierCount }: Radio, users: number, relays: number): number {
  if (!timeSharing) return 1;
  const wanted = Math.max(Math.min(SLICES_PER_USER * users, AMPLE_SLICES), 2 * users);
  const most = Math.min(LIMITS.subcarriers, LIMITS.snapshotGains / gainsPerSubcarrier(users, relays));
  return Math.max(1, Math.min(Math.ceil(wanted / subcarrierCount), Math.floor(most / subcarrierCount)));
}

export function assertDropFits(cell: Cell): void {
  const users = Math.ceil(activeUsersPerDrop(cell));
  const gains = cell.radio.subcarrierCount * gainsPerSubcarrier(users, activeRelays(cell).length);
  const refuse = (size: number, what: string, limit: number, remedy: string): never => {
    const cause = `a drop would hold ${formatInteger(size)} ${what}, and the limit is ${formatInteger(limit)}`;
    throw new InputError(`${cause}. Use fewer ${remedy}.`, `Scenario "${cell.name}"`);
  };
  if (users > LIMITS.usersPerDrop) refuse(users, 'users', LIMITS.usersPerDrop, 'users');
  if (gains > LIMITS.snapshotGains)
    refuse(gains, 'channel gains', LIMITS.snapshotGains, 'subcarriers, users or relays');
}

/** A receiver's draws in one drop. Each link's stream gives its sight and shadowing, and then goes on to its fading. */
class LinkDraws {
  readonly streams: Random[] = [];

  /** @param shared The part of the shadowing that all the links to a user have in common; null for a relay. */
  constructor(
    private readonly key: [seed: number, dropIndex: number],
    private readonly correlation: number,
    private readonly shared: number | null,
  ) {}

  /** It takes the same draws whatever the settings, so changing one leaves the fading as it was. */
  readonly lossOf: LossOf = (budget, from) => {
    const random = (this.streams[from.index] = randomStream(...this.key, 'link', from.siteId, budget.link.to.id));
    const sightDraw = random();
    // √ρ·(the user's draw) + √(1 − ρ)·(the link's draw) gives two links to one user the correlation ρ.
    const correlation = this.shared === null ? 0 : this.correlation;
    const shadowing = Math.sqrt(correlation) * (this.shared ?? 0) + Math.sqrt(1 - correlation) * standardNormal(random);
    return budget.drawnLossDb(sightDraw, shadowing);
  };
}

/** A receiver in one drop, and the node at which its antenna points. */
interface Tuned {
  listener: Listener;
  draws: LinkDraws;
  aimedAt: Transmitter;
}

const verdictsByCell = new WeakMap<Cell, (user: DropUser) => UserService>();

/** A fixed user's service, worked out when a drop first needs it. */
function serviceLookup(cell: Cell): (user: DropUser) => UserService {
  let lookUp = verdictsByCell.get(cell);
  if (lookUp) return lookUp;
  const judge = userJudge(cell, { neededHeights: false });
  const known = new Map<string, UserService>();
  lookUp = (user) => known.get(user.id) ?? (known.set(user.id, judge(user)).get(user.id) as UserService);
  verdictsByCell.set(cell, lookUp);
  return lookUp;
}

function isActive(cell: Cell, user: DropUser, seed: number, dropIndex: number): boolean {
  const { plan } = classOf(cell, user.classId);
  if (!plan) return true;
  if (randomStream(seed, dropIndex, 'activity', user.id)() * plan.contention >= 1) return false;
  return !user.fixed || serviceLookup(cell)(user).status !== 'no';
}

/** A fixed user with a status keeps its server. Any other takes the route that is fastest in this drop. */
function serverOf(user: DropUser, listener: Listener, feeds: (Feed | null)[]): Transmitter {
  const { cell, baseStations, transmitters } = listener.network;
  if (baseStations.length === 1 && listener.receiver.antennaId === undefined) return transmitters[0];
  const service = user.fixed ? serviceLookup(cell)(user) : null;
  const kept = service?.status ? transmitters.find(({ node }) => node.id === service.server) : undefined;
  return kept ?? fastestRoute(routesTo(listener, feeds))?.server ?? transmitters[0];
}

function snapshotOf(
  cell: Cell,
  nodes: Transmitter[],
  feeds: Tuned[],
  members: (Tuned & { user: DropUser })[],
): Snapshot {
  const { radio } = cell;
  const [baseStation, ...relays] = nodes;
  const slices = slicesPerBlock(radio, members.length, relays.length);
  const count = radio.subcarrierCount * slices;
  const snapshot: Snapshot = {
    protocol: radio.protocol,
    allowDirect: radio.allowDirect,
    subcarrierCount: count,
    subcarrierHz: usefulSubcarrierHz(radio) / slices,
    maxBitsPerHz: radio.maxBitsPerHz ?? Infinity,
    powerBudgetW: Float64Array.from(nodes, ({ node }) => dbmToW(node.powerDbm)),
    users: members.map(({ user: { id, classId } }) => {
      const { utility, plan } = classOf(cell, classId);
      return { id, utility: plan ? { ...utility, maxBps: plan.downBps } : utility };
    }),
    direct: new Float64Array(members.length * count),
    backhaul: new Float64Array(relays.length * count),
    access: new Float64Array(relays.length * members.length * count),
  };

  const faders = fadersOf(radio);
  function fill({ listener, draws, aimedAt }: Tuned, from: Transmitter, row: number, noiseRise: number): void {
    const { budget, lossDb } = listener.arrival(from);
    const { kind } = budget.link;
    const scale = (listener.offAimGain(from, aimedAt) * slices) / (radio.layers ?? DEFAULTS.layers) / noiseRise;
    const fade = budget.terrain && budget.sightChance === 0 ? faders[kind].hidden : faders[kind].usual;
    const gains = snapshot[kind];
    const start = row * count;
    fade(draws.streams[from.index], dbToLinear(snrPerWattDb(radio, budget, lossDb)) * scale, gains, start);
    if (slices === 1) return;
    for (let block = radio.subcarrierCount - 1, at = start + count; block >= 0; block--) {
      const gain = gains[start + block];
      for (let slice = 0; slice < slices; slice++) gains[--at] = gain;
    }
  }

  feeds.forEach((feed, k) => fill(feed, baseStation, k, feed.listener.noiseRise(baseStation)));
  members.forEach((member, m) => {
    const noiseRise = member.listener.noiseRise(member.aimedAt);
    fill(member, baseStation, m, noiseRise);
    relays.forEach((relay, k) => fill(member, relay, k * members.length + m, noiseRise));
  });
  return snapshot;
}

/** One for each base station. Every draw is keyed by the ids involved, so adding or moving one thing leaves the rest. */
export function makeDrops(cell: Cell, seed: number, dropIndex: number): Drop[] {
  assertDropFits(cell);
  const network = networkOf(cell);
  const drawsWith = (shared: number | null): LinkDraws =>
    new LinkDraws([seed, dropIndex], cell.radio.shadowingCorrelation, shared);
  const feedDraws = network.transmitters.map(() => drawsWith(null));
  const feeds = feedsOf(network, ({ index }) => feedDraws[index].lossOf);

  const members = drawUsers(cell, seed, dropIndex)
    .filter((user) => isActive(cell, user, seed, dropIndex))
    .map((user) => {
      const draws = drawsWith(standardNormal(randomStream(seed, dropIndex, 'shadowing', user.id)));
      const listener = new Listener(network, userReceiver(user, classOf(cell, user.classId)), draws.lossOf);
      return { user, listener, draws, aimedAt: serverOf(user, listener, feeds) };
    });

  return network.baseStations.map((baseStation, cellIndex) => {
    const nodes = network.transmitters.filter((each) => each.cellIndex === cellIndex);
    const own = members.filter(({ aimedAt }) => aimedAt.cellIndex === cellIndex);
    const fed = nodes.slice(1).map(({ index }) => ({
      listener: (feeds[index] as Feed).listener,
      draws: feedDraws[index],
      aimedAt: nodes[0],
    }));
    return {
      baseStation,
      users: own.map(({ user }) => user),
      relays: nodes.flatMap(({ relay }) => relay ?? []),
      snapshot: snapshotOf(cell, nodes, fed, own),
    };
  });
}

/** The first base station's. */
export function makeDrop(cell: Cell, seed: number, dropIndex: number): Drop {
  return makeDrops(cell, seed, dropIndex)[0];
}

/** The allocators' seed for a drop, the same wherever that drop is solved. */
export function allocationSeed(seed: number, dropIndex: number): string {
  return `${seed}:${dropIndex}`;
}
