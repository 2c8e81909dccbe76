/**
 * What one user would get at a place: the typical path loss with no shadowing or fading, and every node's budget
 * spread evenly over all subcarriers. It is `Listener`'s sum, arranged for very many places.
 */
import type { Point } from '#shared/geo/plane';
import { findPattern, type Pattern } from '#shared/project/antennas';
import type { Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { relayedSnr } from '../allocation/rate';
import { aloneRateBps, downlinkBand, type Band } from '../radio/air';
import { LinkBudget, type Receiver } from '../radio/link';
import { directionOfOffset, offBeamDb, type Direction } from '../radio/pattern';
import { groundOf, type Ground } from '../terrain/ground';
import { lossToGain } from './path-gain';
import { sourcesOf, unlessOffTerrain, type Source } from './sources';

/** Under DF the relays of a ring tie wherever their first hops limit them. The stronger second hop then decides. */
const TIE = 1e-3;
/** An interferer this far under the noise is not worth following through the receiver's pattern. */
const NEGLIGIBLE = 1e-4;

/** One receiver, moved from place to place. Ratios are linear. */
export class Reception {
  readonly sources: Source[];
  /** To be filled in before `moveTo`: each source's path gain, less its loss off the beam. 0 where it is not known. */
  readonly gains: Float64Array;
  /** A place in `nodesOf`, or −1 when there is no route. */
  server = -1;
  /** Of the user's own hop. */
  sinr = 0;
  /** From the strongest node, over the whole band. 0 where the ground is missing. */
  receivedMw = 0;
  private serving: Source | undefined;
  private routeSinr = 0;
  private directSinr = 0;
  private readonly band: Band;
  /** Beyond this the top modulation is reached. */
  private readonly topSinr: number;
  private readonly pattern: Pattern | undefined;
  private readonly ground: Ground | undefined;
  private readonly snrs: Float64Array;
  private readonly directions: (Direction | undefined)[];
  private readonly place = { xM: 0, yM: 0 };
  /** Undefined until a direction is needed at this place. */
  private groundM: number | undefined;

  constructor(
    private readonly cell: Cell,
    private readonly terminal: Receiver,
  ) {
    this.sources = sourcesOf(cell, terminal);
    this.gains = new Float64Array(this.sources.length);
    this.snrs = new Float64Array(this.sources.length);
    this.directions = this.sources.map(() => undefined);
    this.band = downlinkBand(cell.radio);
    this.topSinr = this.band.layers * (2 ** this.band.maxBitsPerHz - 1);
    this.pattern = findPattern(cell, terminal.antennaId);
    this.ground = groundOf(cell);
  }

  /** End to end, with no interference. */
  get snr(): number {
    const { serving, snrs } = this;
    if (!serving?.isRelay) return serving ? snrs[serving.index] : 0;
    const direct = this.heard(this.sources[serving.cellIndex], serving);
    return relayedSnr(this.cell.radio.protocol, direct, serving.feedSnr, snrs[serving.index]);
  }

  get rateBps(): number {
    return aloneRateBps(this.band, this.routeSinr, this.serving?.isRelay ?? false);
  }

  /** From the best base station, whether or not the direct route is allowed. */
  get directBps(): number {
    return aloneRateBps(this.band, this.directSinr, false);
  }

  /** The node of another cell that adds most to the noise, and what it adds as a multiple of the noise. */
  get worstInterferer(): { node: number; overNoise: number } | null {
    const { serving } = this;
    const all = serving?.interferers.map((from) => ({ node: from.node, overNoise: this.interference(from, serving) }));
    const worst = all?.sort((a, b) => b.overNoise - a.overNoise)[0];
    return worst && worst.overNoise > 0 ? worst : null;
  }

  private directionTo({ index, link: { from }, groundM }: Source): Direction {
    const { place } = this;
    if (this.groundM === undefined) {
      this.groundM = this.ground?.heightAt(place) ?? NaN;
      this.directions.fill(undefined);
    }
    const downM = (this.groundM - groundM || 0) + this.terminal.heightM - from.heightM;
    return (this.directions[index] ??= directionOfOffset(from.xM - place.xM, from.yM - place.yM, downM));
  }

  /** The SNR of one source while the antenna points at another. */
  private heard(from: Source, aimedAt: Source): number {
    const snr = this.snrs[from.index];
    if (!this.pattern || from.siteId === aimedAt.siteId) return snr;
    if (snr < NEGLIGIBLE) return 0;
    return snr * lossToGain(offBeamDb(this.pattern, this.directionTo(aimedAt), this.directionTo(from), true));
  }

  private interference(from: Source, aimedAt: Source): number {
    return from.interferingShare * this.heard(from, aimedAt);
  }

  private noiseRise(aimedAt: Source): number {
    let rise = 1;
    for (const from of aimedAt.interferers) rise += this.interference(from, aimedAt);
    return rise;
  }

  moveTo(xM: number, yM: number): this {
    const { sources, gains, snrs, place } = this;
    place.xM = xM;
    place.yM = yM;
    this.groundM = undefined;
    let receivedMw = 0;
    let strongest: Source | undefined;
    for (let index = 0; index < sources.length; index++) {
      const source = sources[index];
      snrs[index] = source.losslessSnr * gains[index];
      receivedMw = Math.max(receivedMw, source.losslessMw * gains[index]);
      if (!source.isRelay && snrs[index] > (strongest ? snrs[strongest.index] : 0)) strongest = source;
    }
    this.receivedMw = receivedMw;
    this.chooseBaseStation(strongest);
    if (sources.length > 0 && sources[sources.length - 1].isRelay) this.tryRelays();
    this.server = this.serving ? this.serving.node : -1;
    return this;
  }

  /** Interference only lowers an SNR, so with the strongest tried first, few others need trying. */
  private chooseBaseStation(strongest: Source | undefined): void {
    const { sources, snrs } = this;
    let best = strongest;
    let bestSinr = best ? snrs[best.index] / this.noiseRise(best) : 0;
    for (let index = 0; index < sources.length && !sources[index].isRelay; index++) {
      if (snrs[index] <= bestSinr || sources[index] === strongest) continue;
      const sinr = snrs[index] / this.noiseRise(sources[index]);
      if (sinr <= bestSinr) continue;
      best = sources[index];
      bestSinr = sinr;
    }
    this.directSinr = bestSinr;
    this.serving = this.cell.radio.allowDirect ? best : undefined;
    this.sinr = this.routeSinr = this.serving ? bestSinr : 0;
  }

  private tryRelays(): void {
    const { sources, snrs, band } = this;
    const { protocol } = this.cell.radio;
    // A relayed route has half the time, so it needs twice the bits: 1 + s/L must be squared.
    const toBeat = this.routeSinr * (2 + this.routeSinr / band.layers);
    if (toBeat >= this.topSinr) return;
    let best: Source | undefined;
    let bestSinr = 0;
    let bestHopSinr = 0;
    for (let index = 0; index < sources.length; index++) {
      const relay = sources[index];
      if (!relay.isRelay || snrs[index] === 0 || relay.feedSinr === 0) continue;
      const atMost = relayedSnr(protocol, snrs[relay.cellIndex], relay.feedSinr, snrs[index]);
      if (atMost * (1 + 2 * TIE) < Math.max(toBeat, bestSinr)) continue;
      const rise = this.noiseRise(relay);
      const hopSinr = snrs[index] / rise;
      const sinr = relayedSnr(protocol, this.heard(sources[relay.cellIndex], relay) / rise, relay.feedSinr, hopSinr);
      const tied = Math.abs(sinr - bestSinr) <= TIE * sinr;
      if (tied ? hopSinr <= bestHopSinr : sinr <= bestSinr) continue;
      best = relay;
      bestSinr = sinr;
      bestHopSinr = hopSinr;
    }
    if (!best || bestSinr <= toBeat) return;
    this.serving = best;
    this.routeSinr = bestSinr;
    this.sinr = bestHopSinr;
  }
}

/** Returns a function that tells the reception at one place, from each link's own profile, until its next call. */
export function receptionOf(cell: Cell, terminal: Receiver): (at: Point) => Reception {
  const reception = new Reception(cell, terminal);
  return ({ xM, yM }) => {
    reception.sources.forEach(({ link }, index) => {
      const budget = unlessOffTerrain(() => new LinkBudget(cell, { ...link, to: { ...terminal, xM, yM } }));
      reception.gains[index] = budget
        ? dbToLinear(budget.txGainDbi - link.from.antennaGainDbi - budget.typicalLossDb)
        : 0;
    });
    return reception.moveTo(xM, yM);
  };
}
