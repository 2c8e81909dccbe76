/** One hop, from a transmitter to a receiver, before shadowing and fading. */
import type { BaseStation, Relay, UserClass } from '#shared/project/items';
import type { LinkKind, Radio, Sight } from '#shared/project/radio';
import { linearToDb } from '#shared/units';
import type { Path } from './path-loss/model';
import { PATH_LOSS_MODELS, pathBetween, type Antenna } from './path-loss/models';

export interface Receiver extends Antenna {
  id: string;
  antennaGainDbi: number;
  cableLossDb: number;
  noiseFigureDb: number;
  buildingLossDb: number;
}

export interface Link {
  kind: LinkKind;
  from: BaseStation | Relay;
  to: Receiver;
  sight: Sight | 'auto';
}

const THERMAL_NOISE_DBM_PER_HZ = -174;

export function userReceiver(user: Antenna & { id: string }, userClass: UserClass): Receiver {
  const { antennaGainDbi, noiseFigureDb, buildingLossDb } = userClass;
  const { id, xM, yM, heightM } = user;
  return { id, xM, yM, heightM, antennaGainDbi, cableLossDb: 0, noiseFigureDb, buildingLossDb };
}

export function directLink(baseStation: BaseStation, to: Receiver): Link {
  return { kind: 'direct', from: baseStation, to, sight: 'auto' };
}

export function accessLink(relay: Relay, to: Receiver): Link {
  return { kind: 'access', from: relay, to, sight: 'auto' };
}

export function backhaulLink(baseStation: BaseStation, relay: Relay): Link {
  const { id, xM, yM, heightM, backhaulGainDbi, cableLossDb, noiseFigureDb } = relay;
  const to = { id, xM, yM, heightM, antennaGainDbi: backhaulGainDbi, cableLossDb, noiseFigureDb, buildingLossDb: 0 };
  return { kind: 'backhaul', from: baseStation, to, sight: relay.backhaulSight };
}

export function pathOf(radio: Radio, link: Link): Path {
  return pathBetween(link.from, link.to, radio.frequencyMhz);
}

/** Zero for a model that makes no such distinction. */
export function lineOfSightChance(radio: Radio, link: Link, path = pathOf(radio, link)): number {
  const model = PATH_LOSS_MODELS[radio.links[link.kind].model];
  if (!model.lineOfSightChance) return 0;
  return link.sight === 'auto' ? model.lineOfSightChance(path) : Number(link.sight === 'los');
}

/** The mean in dB over drops: the losses with and without line of sight, each weighted by its chance. */
export function typicalPathLossDb(radio: Radio, link: Link): number {
  const model = PATH_LOSS_MODELS[radio.links[link.kind].model];
  const path = pathOf(radio, link);
  const chance = lineOfSightChance(radio, link, path);
  const blockedDb = model.lossDb(path, 'nlos');
  return chance === 0 ? blockedDb : blockedDb + chance * (model.lossDb(path, 'los') - blockedDb);
}

/** Antenna gains less cable and building losses: all but the path that lies between amplifier and receiver. */
export function equipmentGainDb({ from, to }: Link): number {
  return from.antennaGainDbi - from.cableLossDb + to.antennaGainDbi - to.cableLossDb - to.buildingLossDb;
}

export function thermalNoiseDbm(bandwidthHz: number): number {
  return THERMAL_NOISE_DBM_PER_HZ + linearToDb(bandwidthHz);
}

/** The SNR on one subcarrier for one watt on it. */
export function snrPerWattDb(radio: Radio, link: Link, pathLossDb = typicalPathLossDb(radio, link)): number {
  const noiseDbm = thermalNoiseDbm(radio.subcarrierWidthHz) + link.to.noiseFigureDb + radio.interferenceMarginDb;
  return 30 + equipmentGainDb(link) - pathLossDb - radio.implementationLossDb - noiseDbm;
}

/** Overhead scales the rate and not the noise. */
export function usefulSubcarrierHz(radio: Radio): number {
  return radio.subcarrierWidthHz * (1 - radio.overhead);
}

export function eirpDbm(node: Pick<BaseStation, 'powerDbm' | 'antennaGainDbi' | 'cableLossDb'>): number {
  return node.powerDbm + node.antennaGainDbi - node.cableLossDb;
}
