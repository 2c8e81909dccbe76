/**
 * Where could a relay stand? At each place with a good backhaul, the poorly served users that the scenario's default
 * relay would make sure of their speed. A path loses the same both ways, so one walk from each user answers for all places.
 */
import { shapeContains, type Shape } from '#shared/geo/plane';
import { findPattern } from '#shared/project/antennas';
import { newRelays } from '#shared/project/create';
import type { Relay, UserClass } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import { towersOf, type Cell } from '#shared/project/scenario';
import { demandOf } from '#shared/service/plans';
import { dbToLinear } from '#shared/units';
import { downlinkBand, aloneRateBps } from '../radio/air';
import {
  accessLink,
  evenPowerSnrDb,
  groundFor,
  LinkBudget,
  relayReceiver,
  userReceiver,
  type Receiver,
} from '../radio/link';
import { baseStationFor, Listener, type Network } from '../radio/network';
import { horizontalDb } from '../radio/pattern';
import { classOf, drawUsers } from '../radio/users';
import { userJudge } from '../service/service';
import { judgeHop, needOf, SURE_CHANCE, type Need } from '../service/verdict';
import type { TerrainPath } from '../terrain/profile';
import { keepField, type Field } from './kept-fields';
import { forEachPath, terrainPathOf } from './paths';
import { someOf, type Places } from './places';
import { clearances } from './sight';
import { knownNetwork, unlessOffTerrain } from './sources';

export interface SiteQuestion {
  /** The default relay's height, when not given. */
  mastM?: number;
  /** What a user with neither a plan nor a guarantee should get. */
  wantedBps?: number;
  noBuildAreas?: Shape[];
  /** Of the drop that gives the users who are not fixed. */
  seed?: number;
}

interface PoorUser {
  receiver: Receiver;
  /** Its place among the project's. */
  classIndex: number;
}

/** Past this many, an even sample stands for them all. */
export const MOST_JUDGED_USERS = 100;
/** The usual edge of a beam. */
const HALF_POWER_DB = 3;

/** What the whole band carries at an SINR of 0 dB. */
export function usualWantedBps(radio: Radio): number {
  return Number(aloneRateBps(downlinkBand(radio), 1, false).toPrecision(2));
}

export class RelaySites {
  /** Those that are not sure of their speed today, and how many users there are. Drawn users are those of one drop. */
  readonly poorCount: number;
  readonly userCount: number;
  private readonly judged: PoorUser[];
  private readonly network: Network | null;
  private readonly relay: Relay;
  /** Of each class, through a relay. */
  private readonly needs: Need[];

  constructor(
    private readonly cell: Cell,
    private readonly question: SiteQuestion,
  ) {
    const { radio, relayDefaults } = cell;
    const { mastM = relayDefaults.heightM, wantedBps = usualWantedBps(radio) } = question;
    const pattern = findPattern(cell, relayDefaults.antenna?.id);
    // A directional antenna would be turned towards the users, so it counts at its peak.
    const antenna = pattern && horizontalDb(pattern, 180) < HALF_POWER_DB ? relayDefaults.antenna : undefined;
    this.relay = { ...newRelays(cell, [{ xM: 0, yM: 0 }])[0], id: '', name: '', heightM: mastM, antenna };
    this.network = knownNetwork(cell);

    const planOf = (userClass: UserClass): NonNullable<UserClass['plan']> =>
      demandOf(userClass) ?? { downBps: wantedBps, upBps: 0, contention: 1 };
    const classes = cell.classes.map((each) => ({ ...each, plan: planOf(each) }));
    const known = this.network?.cell;
    const judge = known && unlessOffTerrain(() => userJudge({ ...known, classes }, { neededHeights: false }));
    const users = drawUsers(cell, question.seed ?? 1, 0);
    const poor = users.filter((user) => (unlessOffTerrain(() => judge?.(user).status) ?? 'yes') !== 'yes');
    const count = Math.min(poor.length, MOST_JUDGED_USERS);
    this.judged = Array.from({ length: count }, (_, index) => {
      const user = poor[Math.floor((index * poor.length) / count)];
      const userClass = classOf(cell, user.classId);
      return { receiver: userReceiver(user, userClass), classIndex: cell.classes.indexOf(userClass) };
    });
    [this.poorCount, this.userCount] = [poor.length, users.length];
    this.needs = classes.map(({ plan }) => needOf(radio, plan, true));
  }

  private inSightOfATower(places: Places): Int32Array {
    const { cell, relay, question } = this;
    const overTerrain = groundFor(cell, 'backhaul') !== undefined;
    const masts = towersOf(cell).map((sectors) => sectors.reduce((a, b) => (b.heightM > a.heightM ? b : a)));
    const fields = overTerrain ? masts.map((mast) => clearances(cell, mast, relay.heightM, places)) : [];
    return Int32Array.from(places.xM.keys()).filter(
      (at) =>
        (!overTerrain || fields.some((field) => field[at] > 0)) &&
        !question.noBuildAreas?.some((shape) => shapeContains(shape, { xM: places.xM[at], yM: places.yM[at] })),
    );
  }

  /** For each class, the chance of each site's backhaul; then the place of each site's base station in the network. */
  private backhauls(network: Network, sites: Places): Field[] {
    const { needs } = this;
    const { cell, baseStations, transmitters } = network;
    const heard = baseStations.length > 1 ? transmitters.map(({ node }) => node) : baseStations;
    const count = sites.xM.length;
    const key = JSON.stringify(['backhaul', sites.key, cell.radio, cell.antennas, heard, this.relay, needs]);
    const all = keepField(cell, key, () => {
      const field = new Float64Array((needs.length + 1) * count);
      const judgeSite = (at: number): void => {
        const relay = { ...this.relay, xM: sites.xM[at], yM: sites.yM[at] };
        const from = transmitters[baseStations.indexOf(baseStationFor(cell, relay))];
        const listener = new Listener(network, relayReceiver(relay), undefined, { ...from, node: relay, relay });
        const { budget } = listener.arrival(from);
        if (budget.terrain && budget.sightChance === 0) return;
        const sinr = listener.sinr(from);
        needs.forEach((need, index) => (field[index * count + at] = judgeHop(cell.radio, budget, sinr, need).chance));
        field[needs.length * count + at] = from.index;
      };
      for (let at = 0; at < count; at++) unlessOffTerrain(() => judgeSite(at));
      return field;
    });
    return Array.from({ length: needs.length + 1 }, (_, index) => all.subarray(index * count, (index + 1) * count));
  }

  /** Of the user's own hop from each site. It hears the other cells as it does when it faces the site's base station. */
  private accessChances(
    network: Network,
    { receiver, classIndex }: PoorUser,
    sites: Places,
    cellIndexes: Field,
  ): Field {
    const { cell, baseStations, transmitters } = network;
    const need = this.needs[classIndex];
    const listener = new Listener(network, receiver);
    // To a tenth, so that a small change elsewhere does not cost a walk from every user.
    const rises = baseStations.map((_, index) => Number(listener.noiseRise(transmitters[index]).toPrecision(2)));
    const key = JSON.stringify(['access', sites.key, cell.radio, cell.antennas, this.relay, receiver, need, rises]);
    return keepField(cell, key + (baseStations.length > 1 ? JSON.stringify(baseStations) : ''), () => {
      const chances = new Float64Array(sites.xM.length);
      const link = accessLink({ ...this.relay }, receiver);
      const judgeSite = (at: number, terrain?: TerrainPath): void => {
        link.from.xM = sites.xM[at];
        link.from.yM = sites.yM[at];
        const budget = new LinkBudget(cell, link, terrain);
        const sinr = dbToLinear(evenPowerSnrDb(cell.radio, budget, budget.lossDb())) / rises[cellIndexes[at]];
        chances[at] = judgeHop(cell.radio, budget, sinr, need).chance;
      };
      const ground = groundFor(cell, 'access');
      const far = { heightM: this.relay.heightM, frequencyMhz: cell.radio.frequencyMhz };
      if (!ground) chances.forEach((_, at) => judgeSite(at));
      else forEachPath(ground, receiver, sites, far, (at, path) => judgeSite(at, terrainPathOf(path)));
      return chances;
    });
  }

  /** A good backhaul is in sight, and sure to carry some class's plan. NaN without one, and where nothing may be built. */
  usersReached(places: Places): Float32Array {
    const { network, judged, needs } = this;
    const values = new Float32Array(places.xM.length).fill(NaN);
    if (!network) return values;
    const indexes = this.inSightOfATower(places);
    const sites = someOf(places, indexes);
    const backhauls = this.backhauls(network, sites);
    const reached = new Int32Array(indexes.length);
    for (const user of judged) {
      const backhaul = backhauls[user.classIndex];
      const access = this.accessChances(network, user, sites, backhauls[needs.length]);
      for (let at = 0; at < reached.length; at++) if (backhaul[at] * access[at] >= SURE_CHANCE) reached[at]++;
    }
    const chances = backhauls.slice(0, -1);
    const weight = this.poorCount / judged.length || 0;
    indexes.forEach((index, at) => {
      if (chances.some((chance) => chance[at] >= SURE_CHANCE)) values[index] = Math.round(weight * reached[at]);
    });
    return values;
  }
}
