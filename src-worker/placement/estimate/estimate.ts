/**
 * A stand-in for the allocator that is cheap enough to screen thousands of layouts. Channels are flat, subcarriers
 * divisible, and each node sends at one level, which rises until its budget is spent. Several cells count as one with
 * all their bands.
 */
import type { Relay } from '#shared/project/items';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import { dbmToW } from '#shared/units';
import { utilityAt, type Utility } from '#shared/allocation/utility';
import { relayedSnr, routeRateBps, type AirInterface } from '../../allocation/rate';
import { usefulSubcarrierHz } from '../../radio/air';
import { classOf, drawUsers } from '../../radio/users';
import { Band } from './band';
import { relayGains, type RelayGains, type Sample } from './sample';

/** Means over the sample's drops. */
export interface Estimate {
  utility: number;
  /** Of the guarantees' weight. */
  unmetShare: number;
  /** Of the users; 0 when no edge rate is asked for. */
  belowEdgeShare: number;
}

export interface EstimateInput {
  cell: Cell;
  sample: Sample;
  layouts: Relay[][];
  edgeRateBps?: number;
}

const PASSES = 3;
/** The level moves by this power of the ratio that would spend the budget. Users change route, so a full step rings. */
const DAMPING = 0.65;
/** How far each hop has to exceed the end-to-end SNR before more power on it is wasted. */
const HOP_HEADROOM = { df: 1, af: 4 };

class DropModel {
  readonly band: Band;
  private readonly air: AirInterface;
  private readonly cappedSnr: number;
  private readonly routes: Int32Array;
  /** The share of its level that each user draws from the base station, and from its relay. */
  private readonly bsDraws: Float64Array;
  private readonly relayDraws: Float64Array;
  private relays: RelayGains[] = [];
  private budgetsW = new Float64Array();
  /** For each node, the number of subcarriers that its budget is spread over. */
  private spreads = new Float64Array();
  private loads = new Float64Array();

  constructor(
    private readonly cell: Cell,
    private readonly sample: Sample,
    utilities: Utility[],
    /** A user that is active one time in c needs a c-th of the band for its rate. */
    private readonly contentions: number[],
  ) {
    const { radio } = cell;
    this.band = new Band(utilities, radio.subcarrierCount * baseStationsOf(cell).length);
    this.air = { subcarrierHz: usefulSubcarrierHz(radio), maxBitsPerHz: radio.maxBitsPerHz ?? Infinity };
    this.cappedSnr = 2 ** this.air.maxBitsPerHz - 1;
    this.routes = new Int32Array(utilities.length);
    this.bsDraws = new Float64Array(utilities.length);
    this.relayDraws = new Float64Array(utilities.length);
  }

  setLayout(layout: Relay[], gains: RelayGains[]): void {
    this.relays = gains;
    this.budgetsW = Float64Array.from([this.cell.baseStation, ...layout], (node) => dbmToW(node.powerDbm));
    this.spreads = new Float64Array(this.budgetsW.length);
    this.loads = new Float64Array(this.budgetsW.length);
  }

  /** Leaves the result in `band`. */
  solve(drop: number): void {
    this.spreads.fill(this.cell.radio.subcarrierCount);
    this.band.needs.fill(0);
    for (let pass = 0; pass < PASSES; pass++) {
      if (pass > 0) this.raiseLevels();
      for (let user = 0; user < this.routes.length; user++) this.chooseRoute(drop, user);
      this.band.divide();
    }
  }

  private chooseRoute(drop: number, user: number): void {
    const { relays, budgetsW, spreads, cappedSnr } = this;
    const { protocol, allowDirect, subcarrierCount } = this.cell.radio;
    const at = drop * this.routes.length + user;
    // A refused guarantee loads no node, and must not then count on a level that it could not keep up.
    const ownSpread = Math.min(subcarrierCount, this.band.needs[user]);
    const bsLevelW = budgetsW[0] / Math.max(spreads[0], ownSpread);
    const direct = bsLevelW * this.sample.direct[at];

    let route = 0;
    let snr = 0;
    let firstHop = 0;
    let secondHop = 0;
    for (let node = 1; node <= relays.length; node++) {
      const backhaul = bsLevelW * relays[node - 1].backhaul[drop];
      const access = (budgetsW[node] / Math.max(spreads[node], ownSpread)) * relays[node - 1].access[at];
      const through = relayedSnr(protocol, direct, backhaul, access);
      if (through <= snr) continue;
      route = node;
      snr = through;
      firstHop = backhaul;
      secondHop = access;
    }
    snr = Math.min(snr, cappedSnr);
    // log(1 + direct) against half of log(1 + snr).
    if (allowDirect && (1 + direct) * (1 + direct) >= 1 + snr) {
      route = 0;
      snr = Math.min(direct, cappedSnr);
      firstHop = direct;
    }
    const useful = route === 0 ? snr : HOP_HEADROOM[protocol] * snr;
    this.routes[user] = route;
    this.bsDraws[user] = useful < firstHop ? useful / firstHop : 1;
    this.relayDraws[user] = useful < secondHop ? useful / secondHop : 1;
    this.band.subcarrierBps[user] = this.contentions[user] * routeRateBps(this.air, route, snr);
  }

  private raiseLevels(): void {
    const { routes, loads, spreads } = this;
    const { shares } = this.band;
    loads.fill(0);
    for (let user = 0; user < routes.length; user++) {
      loads[0] += shares[user] * this.bsDraws[user];
      if (routes[user] > 0) loads[routes[user]] += shares[user] * this.relayDraws[user];
    }
    loads[0] /= baseStationsOf(this.cell).length;
    for (let node = 0; node < loads.length; node++) {
      spreads[node] *= (Math.max(1, loads[node]) / spreads[node]) ** DAMPING;
    }
  }
}

function sameRadioSite(a: Relay, b: Relay): boolean {
  return (Object.keys(a) as (keyof Relay)[]).every((key) => a[key] === b[key]);
}

export function estimateLayouts({ cell, sample, layouts, edgeRateBps }: EstimateInput): Estimate[] {
  // Only their classes and heights are used, which are the same in every drop.
  const users = drawUsers(cell, 0, 0);
  const utilities = users.map((user) => classOf(cell, user.classId).utility);
  const model = new DropModel(
    cell,
    sample,
    utilities,
    users.map((user) => classOf(cell, user.classId).plan?.contention ?? 1),
  );
  const { band } = model;
  const { guaranteedWeight } = band;

  // Most layouts differ from the one before by a single relay.
  let before: Relay[] = [];
  let gains: RelayGains[] = [];
  return layouts.map((layout) => {
    gains = layout.map((relay, index) =>
      before[index] && sameRadioSite(relay, before[index])
        ? gains[index]
        : relayGains(cell, users, sample, relay, index),
    );
    before = layout;
    model.setLayout(layout, gains);

    let utility = 0;
    let unmetWeight = 0;
    let belowEdge = 0;
    for (let drop = 0; drop < sample.drops; drop++) {
      model.solve(drop);
      unmetWeight += band.unmetWeight;
      for (let user = 0; user < utilities.length; user++) {
        const rateBps = band.shares[user] * band.subcarrierBps[user];
        utility += utilityAt(utilities[user], rateBps);
        // A soft step, from 1 at half the edge rate to 0 at one and a half times.
        if (edgeRateBps) belowEdge += Math.max(0, Math.min(1, 1.5 - rateBps / edgeRateBps));
      }
    }
    return {
      utility: utility / sample.drops,
      unmetShare: guaranteedWeight > 0 ? unmetWeight / guaranteedWeight / sample.drops : 0,
      belowEdgeShare: belowEdge / users.length / sample.drops,
    };
  });
}
