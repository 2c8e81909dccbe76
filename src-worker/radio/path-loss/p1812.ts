/**
 * ITU-R P.1812 at 50% of time and locations, over land, with vertical polarisation, ΔN = 45 and N₀ = 325. Ducting adds
 * nothing at the median, and is left out. As in the standard, distances are in km, heights in m and frequencies in GHz.
 */
import type { Path, PathLossModel } from './model';

/** Points 0 to `steps`; the lists may be longer. The cover at the two ends is ignored. */
export interface Profile {
  steps: number;
  distancesM: Float64Array;
  groundM: Float64Array;
  coverM: Float64Array;
}

/** All that the loss needs of a profile. Each extreme runs over the inner points. */
export interface PathGeometry {
  frequencyGhz: number;
  lengthKm: number;
  steps: number;
  /** Null for equal steps. */
  distancesM: Float64Array | null;
  txGroundM: number;
  rxGroundM: number;
  /** Above the sea. */
  txM: number;
  rxM: number;
  /** The steepest from each end to the cover on the bulging Earth, in m/km. */
  txSlope: number;
  rxSlope: number;
  /** The least height of the ray over that cover, in first Fresnel radii. */
  fresnelClearance: number;
  /** The standard's v₁ and v₂, for the least-squares line through the ground. NaN if any ground is missing. */
  area: number;
  moment: number;
  /** The most that the bare, flat ground rises over the ray, and its steepest slopes over the ray from each end. */
  obstructionM: number;
  txObstructionSlope: number;
  rxObstructionSlope: number;
  /** Tangents of the highest elevation angles to the bare ground. */
  txHorizon: number;
  rxHorizon: number;
}

export const EARTH_RADIUS_KM = (6371 * 157) / (157 - 45);
const SURFACE_REFRACTIVITY = 325;

/** Quicker than `Math.log10`, which counts on a coverage map. */
const log = (value: number): number => Math.log(value) * Math.LOG10E;

export function wavelengthM(frequencyGhz: number): number {
  return 0.2998 / frequencyGhz;
}

export function bulgeM(fromTxKm: number, fromRxKm: number): number {
  return (500 / EARTH_RADIUS_KM) * fromTxKm * fromRxKm;
}

export function fresnelRadiusM(fromTxKm: number, fromRxKm: number, frequencyGhz: number): number {
  return Math.sqrt((1000 * wavelengthM(frequencyGhz) * fromTxKm * fromRxKm) / (fromTxKm + fromRxKm));
}

/** What one step adds to v₁, and to v₂. */
export function stepArea(fromKm: number, fromM: number, toKm: number, toM: number): number {
  return (toKm - fromKm) * (toM + fromM);
}

export function stepMoment(fromKm: number, fromM: number, toKm: number, toM: number): number {
  return (toKm - fromKm) * (toM * (2 * toKm + fromKm) + fromM * (toKm + 2 * fromKm));
}

export function pathGeometry(
  profile: Profile,
  txHeightM: number,
  rxHeightM: number,
  frequencyMhz: number,
): PathGeometry {
  const { steps, distancesM, groundM, coverM } = profile;
  const frequencyGhz = frequencyMhz / 1000;
  const lengthKm = distancesM[steps] / 1000;
  const txM = groundM[0] + txHeightM;
  const rxM = groundM[steps] + rxHeightM;
  const raySlope = (rxM - txM) / lengthKm;
  let area = 0;
  let moment = 0;
  let txSlope = -Infinity;
  let rxSlope = -Infinity;
  // Signed squares spare a root at every point.
  let intrusionSquared = -Infinity;
  let obstructionM = -Infinity;
  let txObstructionSlope = -Infinity;
  let rxObstructionSlope = -Infinity;
  let txHorizon = -Infinity;
  let rxHorizon = -Infinity;
  for (let i = 1, beforeKm = 0; i <= steps; i++) {
    const km = distancesM[i] * 0.001;
    const heightM = groundM[i];
    area += stepArea(beforeKm, groundM[i - 1], km, heightM);
    moment += stepMoment(beforeKm, groundM[i - 1], km, heightM);
    beforeKm = km;
    if (i === steps) break;
    const restKm = lengthKm - km;
    const perProduct = 1 / (km * restKm);
    const bareM = heightM - (txM + raySlope * km);
    const overM = bareM + coverM[i] + bulgeM(km, restKm);
    const perKm = restKm * perProduct;
    const perRestKm = km * perProduct;
    if (overM * perKm > txSlope) txSlope = overM * perKm;
    if (overM * perRestKm > rxSlope) rxSlope = overM * perRestKm;
    const squared = overM * Math.abs(overM) * perProduct;
    if (squared > intrusionSquared) intrusionSquared = squared;
    if (bareM > obstructionM) obstructionM = bareM;
    if (bareM * perKm > txObstructionSlope) txObstructionSlope = bareM * perKm;
    if (bareM * perRestKm > rxObstructionSlope) rxObstructionSlope = bareM * perRestKm;
    const txTangent = (heightM - txM) * perKm * 0.001 - km * (0.5 / EARTH_RADIUS_KM);
    const rxTangent = (heightM - rxM) * perRestKm * 0.001 - restKm * (0.5 / EARTH_RADIUS_KM);
    if (txTangent > txHorizon) txHorizon = txTangent;
    if (rxTangent > rxHorizon) rxHorizon = rxTangent;
  }
  const intrusion = Math.sqrt((Math.abs(intrusionSquared) * lengthKm) / (1000 * wavelengthM(frequencyGhz)));
  return {
    frequencyGhz,
    lengthKm,
    steps,
    distancesM,
    txGroundM: groundM[0],
    rxGroundM: groundM[steps],
    txM,
    rxM,
    txSlope: txSlope + raySlope,
    rxSlope: rxSlope - raySlope,
    fresnelClearance: intrusionSquared > 0 ? -intrusion : intrusion,
    area,
    moment,
    obstructionM,
    txObstructionSlope,
    rxObstructionSlope,
    txHorizon,
    rxHorizon,
  };
}

/** ν for an edge of this height above the sea. */
function edgeParameter(
  { lengthKm, frequencyGhz }: PathGeometry,
  txM: number,
  rxM: number,
  km: number,
  edgeM: number,
): number {
  const rayM = txM + ((rxM - txM) * km) / lengthKm;
  return (Math.SQRT2 * (edgeM - rayM)) / fresnelRadiusM(km, lengthKm - km, frequencyGhz);
}

/** ν at the Bullington point, where the steepest lines from the two ends cross. */
function crossingParameter(path: PathGeometry, txM: number, rxM: number, txSlope: number, rxSlope: number): number {
  const km = (rxM - txM + rxSlope * path.lengthKm) / (txSlope + rxSlope);
  return edgeParameter(path, txM, rxM, km, txM + txSlope * km);
}

function bullingtonDb(nu: number, lengthKm: number): number {
  if (nu <= -0.78) return 0;
  const knifeEdgeDb = 6.9 + 20 * log(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return knifeEdgeDb + (1 - Math.exp(-knifeEdgeDb / 6)) * (10 + 0.02 * lengthKm);
}

function actualBullingtonDb(path: PathGeometry): number {
  const { txM, rxM, txSlope, rxSlope, fresnelClearance, lengthKm } = path;
  // An edge that only just touches the ray has no crossing to speak of.
  const hidden = fresnelClearance < -1e-9;
  const nu = hidden ? crossingParameter(path, txM, rxM, txSlope, rxSlope) : -Math.SQRT2 * fresnelClearance;
  return bullingtonDb(nu, lengthKm);
}

/** The largest value over the inner points of a function with one peak. */
function peakOverPoints({ steps, distancesM, lengthKm }: PathGeometry, valueAt: (km: number) => number): number {
  const at = (i: number): number => valueAt(distancesM ? distancesM[i] / 1000 : (i * lengthKm) / steps);
  let first = 1;
  for (let last = steps - 1; first < last;) {
    const middle = (first + last) >> 1;
    if (at(middle) < at(middle + 1)) first = middle + 1;
    else last = middle;
  }
  return at(first);
}

function smoothBullingtonDb(path: PathGeometry, txM: number, rxM: number): number {
  const { lengthKm } = path;
  const highestNu = peakOverPoints(path, (km) => edgeParameter(path, txM, rxM, km, bulgeM(km, lengthKm - km)));
  if (highestNu <= 1e-9) return bullingtonDb(highestNu, lengthKm);
  const txSlope = peakOverPoints(path, (km) => (bulgeM(km, lengthKm - km) - txM) / km);
  const rxSlope = peakOverPoints(path, (km) => (bulgeM(km, lengthKm - km) - rxM) / (lengthKm - km));
  return bullingtonDb(crossingParameter(path, txM, rxM, txSlope, rxSlope), lengthKm);
}

function firstTermDb({ frequencyGhz, lengthKm }: PathGeometry, txM: number, rxM: number, radiusKm: number): number {
  const conduction = (0.054 / frequencyGhz) ** 2;
  const k =
    (0.036 / Math.cbrt(radiusKm * frequencyGhz)) * Math.sqrt((22 ** 2 + conduction) / Math.sqrt(21 ** 2 + conduction));
  const k2 = k * k;
  const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
  const x = 21.88 * beta * Math.cbrt(frequencyGhz / radiusKm ** 2) * lengthKm;
  const distanceTermDb = x >= 1.6 ? 11 + 10 * log(x) - 17.6 * x : -20 * log(x) - 5.6488 * x ** 1.425;
  const perMetre = 0.9575 * beta * beta * Math.cbrt(frequencyGhz ** 2 / radiusKm);
  const leastGainDb = 2 + 20 * log(k);
  const heightGainDb = (y: number): number =>
    Math.max(leastGainDb, y > 2 ? 17.6 * Math.sqrt(y - 1.1) - 5 * log(y - 1.1) - 8 : 20 * log(y + 0.1 * y * y * y));
  return -distanceTermDb - heightGainDb(perMetre * txM) - heightGainDb(perMetre * rxM);
}

function sphericalEarthDb(path: PathGeometry, txM: number, rxM: number): number {
  const { lengthKm, frequencyGhz } = path;
  const roots = Math.sqrt(txM) + Math.sqrt(rxM);
  if (lengthKm >= Math.sqrt(0.002 * EARTH_RADIUS_KM) * roots) return firstTermDb(path, txM, rxM, EARTH_RADIUS_KM);
  const c = (txM - rxM) / (txM + rxM);
  const m = (250 * lengthKm ** 2) / (EARTH_RADIUS_KM * (txM + rxM));
  const ratio = Math.sqrt((m + 1) / (3 * m));
  const b = 2 * ratio * Math.cos(Math.PI / 3 + Math.acos((1.5 * c) / (ratio * (m + 1))) / 3);
  const txKm = (lengthKm / 2) * (1 + b);
  const rxKm = lengthKm - txKm;
  const clearM = ((txM - bulgeM(txKm, txKm)) * rxKm + (rxM - bulgeM(rxKm, rxKm)) * txKm) / lengthKm;
  const neededM = 17.456 * Math.sqrt((txKm * rxKm * wavelengthM(frequencyGhz)) / lengthKm);
  if (!(clearM <= neededM)) return 0;
  return (1 - clearM / neededM) * Math.max(0, firstTermDb(path, txM, rxM, 500 * (lengthKm / roots) ** 2));
}

/** Delta-Bullington: what a smooth sphere adds beyond its own Bullington loss. */
function smoothEarthExcessDb(path: PathGeometry): number {
  const { lengthKm, area, moment, obstructionM, txObstructionSlope, rxObstructionSlope } = path;
  const lowering = obstructionM > 0 ? obstructionM / (txObstructionSlope + rxObstructionSlope) : 0;
  const txSmoothM = (2 * area * lengthKm - moment) / lengthKm ** 2 - lowering * txObstructionSlope;
  const rxSmoothM = (moment - area * lengthKm) / lengthKm ** 2 - lowering * rxObstructionSlope;
  const txM = path.txM - Math.min(path.txGroundM, txSmoothM);
  const rxM = path.rxM - Math.min(path.rxGroundM, rxSmoothM);
  const sphereDb = sphericalEarthDb(path, txM, rxM);
  return sphereDb > 0 ? Math.max(0, sphereDb - smoothBullingtonDb(path, txM, rxM)) : 0;
}

function troposcatterDb({ frequencyGhz, lengthKm, txM, rxM, txHorizon, rxHorizon }: PathGeometry): number {
  const rise = (rxM - txM) / (1000 * lengthKm);
  const dip = lengthKm / (2 * EARTH_RADIUS_KM);
  const hidden = txHorizon > rise - dip;
  const horizons = hidden
    ? Math.atan(txHorizon) + Math.atan(rxHorizon)
    : Math.atan(rise - dip) + Math.atan(-rise - dip);
  const angleMrad = 1000 * (2 * dip + horizons);
  const decades = log(frequencyGhz);
  const frequencyDb = 25 * decades - 2.5 * (decades - Math.LN2 * Math.LOG10E) ** 2;
  return 190.1 + frequencyDb + 20 * log(lengthKm) + 0.573 * angleMrad - 0.15 * SURFACE_REFRACTIVITY;
}

/** NaN if any ground is missing. */
export function p1812LossDb(path: PathGeometry): number {
  const { frequencyGhz, lengthKm, txM, rxM } = path;
  if (Number.isNaN(path.area)) return NaN;
  const freeSpaceDb = 92.4 + 10 * log(frequencyGhz ** 2 * (lengthKm ** 2 + ((txM - rxM) / 1000) ** 2));
  const diffractedDb = freeSpaceDb + actualBullingtonDb(path) + smoothEarthExcessDb(path);
  if (diffractedDb === freeSpaceDb) return freeSpaceDb;
  // −5·log(10^(−0.2·scatter) + 10^(−0.2·diffracted))
  const scatterShare = Math.exp(0.2 * Math.LN10 * (diffractedDb - troposcatterDb(path)));
  return Math.max(freeSpaceDb, diffractedDb - 5 * log(1 + scatterShare));
}

const LEVEL_STEPS = 200;

function overLevelGround({ distanceM, txHeightM, rxHeightM, frequencyMhz }: Path): number {
  const level = new Float64Array(LEVEL_STEPS + 1);
  const distancesM = level.map((_, i) => (i * distanceM) / LEVEL_STEPS);
  const profile = { steps: LEVEL_STEPS, distancesM, groundM: level, coverM: level };
  return p1812LossDb(pathGeometry(profile, txHeightM, rxHeightM, frequencyMhz));
}

export const p1812: PathLossModel = {
  overTerrain: true,
  lossDb: overLevelGround,
  shadowingSigmaDb: (_path, sight) => (sight === 'los' ? 4 : 8),
  range: { frequencyMhz: [30, 6000] },
};
