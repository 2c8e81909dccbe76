/** One hop, before shadowing and fading. Terrain, patterns, corrections and surveyed losses enter here and nowhere else. */
import { InputError } from '#shared/errors';
import { isSameSite } from '#shared/geo/plane';
import { findPattern } from '#shared/project/antennas';
import { DEFAULTS } from '#shared/project/defaults';
import type { BaseStation, Relay, UserClass } from '#shared/project/items';
import type { LinkKind, LinkSettings, Radio, Sight } from '#shared/project/radio';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { groundOf, type Ground } from '../terrain/ground';
import { terrainPath, type TerrainPath } from '../terrain/profile';
import type { Antenna, Path, PathLossModel } from './path-loss/model';
import { PATH_LOSS_MODELS, pathBetween } from './path-loss/models';
import { directionOfAngles, directionOfOffset, offBeamDb, type Direction } from './pattern';

export interface Receiver extends Antenna {
  id: string;
  name: string;
  antennaGainDbi: number;
  /** Of a pattern that aims itself. */
  antennaId: string | undefined;
  cableLossDb: number;
  noiseFigureDb: number;
  buildingLossDb: number;
  /** What it sends on the uplink. */
  powerDbm: number;
}

export interface Link {
  kind: LinkKind;
  from: BaseStation | Relay;
  to: Receiver;
  sight: Sight | 'auto';
}

const THERMAL_NOISE_DBM_PER_HZ = -174;

export function userReceiver(
  user: Antenna & { id: string; name?: string; antennaGainDbi?: number },
  userClass: UserClass,
): Receiver {
  const { antennaId, noiseFigureDb, buildingLossDb, powerDbm = DEFAULTS.userPowerDbm } = userClass;
  const { id, name = userClass.name, xM, yM, heightM, antennaGainDbi = userClass.antennaGainDbi } = user;
  return {
    id,
    name,
    xM,
    yM,
    heightM,
    antennaGainDbi,
    antennaId,
    cableLossDb: 0,
    noiseFigureDb,
    buildingLossDb,
    powerDbm,
  };
}

export function relayReceiver(relay: Relay): Receiver {
  const { id, name, xM, yM, heightM, cableLossDb, noiseFigureDb, powerDbm } = relay;
  const { backhaulGainDbi: antennaGainDbi, backhaulAntennaId: antennaId } = relay;
  return {
    id,
    name,
    xM,
    yM,
    heightM,
    antennaGainDbi,
    antennaId,
    cableLossDb,
    noiseFigureDb,
    buildingLossDb: 0,
    powerDbm,
  };
}

export function directLink(baseStation: BaseStation, to: Receiver): Link {
  return { kind: 'direct', from: baseStation, to, sight: 'auto' };
}

export function accessLink(relay: Relay, to: Receiver): Link {
  return { kind: 'access', from: relay, to, sight: 'auto' };
}

export function backhaulLink(baseStation: BaseStation, relay: Relay): Link {
  return { kind: 'backhaul', from: baseStation, to: relayReceiver(relay), sight: relay.backhaulSight };
}

function directionAfterFall(from: Antenna, to: Antenna, fallM: number | undefined): Direction {
  return directionOfOffset(to.xM - from.xM, to.yM - from.yM, (fallM || 0) + from.heightM - to.heightM);
}

/** Ground heights included. Where the ground is not known, both antennas stand on the same level. */
export function directionBetween(cell: Cell, from: Antenna, to: Antenna): Direction {
  const ground = groundOf(cell);
  return directionAfterFall(from, to, ground && ground.heightAt(from) - ground.heightAt(to));
}

const surveyIndexes = new WeakMap<Cell, Map<string, Map<string, number>>>();

/** Sectors of one tower share a path, and so its surveyed loss. */
export function surveyedLossDb(cell: Cell, { from, to }: Link): number | undefined {
  if (!cell.surveyedLosses) return undefined;
  let byReceiver = surveyIndexes.get(cell);
  if (!byReceiver) {
    surveyIndexes.set(cell, (byReceiver = new Map()));
    const stations = baseStationsOf(cell);
    for (const { fromId, toId, lossDb } of cell.surveyedLosses) {
      const losses = byReceiver.get(toId) ?? new Map<string, number>();
      byReceiver.set(toId, losses.set(fromId, lossDb));
      const tower = stations.find(({ id }) => id === fromId);
      for (const each of stations)
        if (tower && isSameSite(each, tower) && !losses.has(each.id)) losses.set(each.id, lossDb);
    }
  }
  return byReceiver.get(to.id)?.get(from.id);
}

/** The ground that links of this kind are worked out over. None under a statistical model. */
export function groundFor(cell: Cell, kind: LinkKind): Ground | undefined {
  if (!PATH_LOSS_MODELS[cell.radio.links[kind].model].overTerrain) return undefined;
  const ground = groundOf(cell);
  if (ground) return ground;
  throw new InputError(
    'The P.1812 model needs terrain, and the project has none. Add terrain, or choose another model.',
  );
}

function pathOverGround(cell: Cell, { kind, from, to }: Link): TerrainPath {
  const ground = groundFor(cell, kind) as Ground;
  const path = terrainPath(ground, from, to, cell.radio.frequencyMhz);
  if (path) return path;
  const outside = [from, to].find((end) => Number.isNaN(ground.heightAt(end)));
  const what = outside ? `"${outside.name}" lies` : `The path from "${from.name}" to "${to.name}" runs`;
  throw new InputError(`${what} outside the terrain. Add terrain that covers it, or move it.`);
}

/** The gains, loss, σ and sight between two antennas, with the receiver's aimed at the transmitter. */
export class LinkBudget {
  readonly path: Path;
  /** Null under a statistical model. */
  readonly terrain: TerrainPath | null;
  readonly surveyedLossDb: number | undefined;
  /** 0 or 1 over terrain, and 0 for a model that makes no such distinction. */
  readonly sightChance: number;
  readonly txGainDbi: number;
  readonly rxGainDbi: number;
  private readonly settings: LinkSettings;
  private readonly model: PathLossModel;

  /** @param terrain Spares the profile, for a caller that has worked out the path along a radial. */
  constructor(
    cell: Cell,
    readonly link: Link,
    terrain?: TerrainPath,
  ) {
    const { from, to } = link;
    this.settings = cell.radio.links[link.kind];
    this.model = PATH_LOSS_MODELS[this.settings.model];
    this.path = pathBetween(from, to, cell.radio.frequencyMhz);
    this.terrain = this.model.overTerrain ? (terrain ?? pathOverGround(cell, link)) : null;
    this.surveyedLossDb = surveyedLossDb(cell, link);
    if (this.terrain) this.sightChance = Number(this.terrain.fresnelClearance > 0);
    else if (!this.model.lineOfSightChance) this.sightChance = 0;
    else
      this.sightChance = link.sight === 'auto' ? this.model.lineOfSightChance(this.path) : Number(link.sight === 'los');
    this.txGainDbi = from.antennaGainDbi - txOffBeamDb(cell, from, to);
    this.rxGainDbi = to.antennaGainDbi;
  }

  get likelierSight(): Sight {
    return this.sightChance >= 0.5 ? 'los' : 'nlos';
  }

  /** The median, with its correction. */
  lossDb(sight = this.likelierSight): number {
    if (this.surveyedLossDb !== undefined) return this.surveyedLossDb;
    const modelDb = this.terrain ? this.terrain.lossDb : this.model.lossDb(this.path, sight);
    return modelDb + this.correctionDb;
  }

  /** A surveyed loss needs none. */
  get correctionDb(): number {
    const { correction } = this.settings;
    if (!correction || this.surveyedLossDb !== undefined) return 0;
    return correction.offsetDb + correction.slopeDbPerDecade * Math.log10(this.path.distanceM / 1000);
  }

  /** The mean in dB over drops: the losses with and without line of sight, each weighted by its chance. */
  get typicalLossDb(): number {
    const blockedDb = this.lossDb('nlos');
    return this.sightChance === 0 ? blockedDb : blockedDb + this.sightChance * (this.lossDb('los') - blockedDb);
  }

  sigmaDb(sight = this.likelierSight): number {
    if (this.surveyedLossDb !== undefined) return 0;
    return this.settings.shadowingSigmaDb ?? this.model.shadowingSigmaDb(this.path, sight);
  }

  /** The loss in one drop, from a uniform draw for the sight and a standard normal one for the shadowing. */
  drawnLossDb(sightDraw: number, shadowing: number): number {
    const sight = sightDraw < this.sightChance ? 'los' : 'nlos';
    return this.lossDb(sight) + shadowing * this.sigmaDb(sight);
  }

  /** Antenna gains less cable and building losses: all but the path that lies between amplifier and receiver. */
  get equipmentGainDb(): number {
    const { from, to } = this.link;
    return this.txGainDbi - from.cableLossDb + this.rxGainDbi - to.cableLossDb - to.buildingLossDb;
  }
}

/** What a node's antenna loses towards another, with what is the same for all of them worked out once. */
export function txPatternOf(cell: Cell, from: BaseStation | Relay): ((to: Antenna) => number) | undefined {
  const pattern = findPattern(cell, from.antenna?.id);
  if (!pattern || !from.antenna) return undefined;
  const aim = directionOfAngles(from.antenna.azimuthDeg, from.antenna.tiltDeg);
  const ground = groundOf(cell);
  const groundM = ground?.heightAt(from) ?? NaN;
  return (to) => offBeamDb(pattern, aim, directionAfterFall(from, to, ground && groundM - ground.heightAt(to)));
}

export function txOffBeamDb(cell: Cell, from: BaseStation | Relay, to: Antenna): number {
  return txPatternOf(cell, from)?.(to) ?? 0;
}

export function thermalNoiseDbm(bandwidthHz: number): number {
  return THERMAL_NOISE_DBM_PER_HZ + linearToDb(bandwidthHz);
}

/** The SNR on one subcarrier for one watt on it. */
export function snrPerWattDb(radio: Radio, budget: LinkBudget, pathLossDb: number): number {
  const noiseDbm = thermalNoiseDbm(radio.subcarrierWidthHz) + budget.link.to.noiseFigureDb + radio.interferenceMarginDb;
  return 30 + budget.equipmentGainDb - pathLossDb - radio.implementationLossDb - noiseDbm;
}

/** With the transmitter's budget spread evenly over all subcarriers. */
export function evenPowerSnrDb(radio: Radio, budget: LinkBudget, pathLossDb: number): number {
  return budget.link.from.powerDbm - 30 - linearToDb(radio.subcarrierCount) + snrPerWattDb(radio, budget, pathLossDb);
}

/** The same path the other way, with the receiver's power spread evenly. */
export function uplinkSnrDb(radio: Radio, budget: LinkBudget, pathLossDb: number): number {
  const { from, to } = budget.link;
  const noiseFigureDb = from.noiseFigureDb ?? DEFAULTS.baseStationNoiseFigureDb;
  return evenPowerSnrDb(radio, budget, pathLossDb) + to.powerDbm - from.powerDbm + to.noiseFigureDb - noiseFigureDb;
}

export function eirpDbm(node: Pick<BaseStation, 'powerDbm' | 'antennaGainDbi' | 'cableLossDb'>): number {
  return node.powerDbm + node.antennaGainDbi - node.cableLossDb;
}
