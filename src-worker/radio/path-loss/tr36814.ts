/** The LTE relay models of 3GPP TR 36.814. They are stated at 2 GHz and have no frequency term. */
import type { Sight } from '#shared/project/radio';
import { log, type PathLossModel } from './model';

type Line = readonly [atOneKmDb: number, dbPerDecade: number];

function tr36814(lines: Record<Sight, Line>, sigmaDb: number, chance: (rangeKm: number) => number): PathLossModel {
  return {
    lossDb: ({ distanceM }, sight) => lines[sight][0] + lines[sight][1] * log(distanceM / 1000),
    shadowingSigmaDb: () => sigmaDb,
    lineOfSightChance: ({ distanceM }) => Math.min(1, chance(distanceM / 1000)),
    ignores: 'frequency and antenna height',
    // Within 10% of 2 GHz, the missing term is under 1 dB.
    range: { frequencyMhz: [1800, 2200] },
  };
}

/** The suburban and rural cases differ only in how fast the chance of line of sight falls. */
const sightFallingOver = (decayKm: number) => (km: number) => Math.exp(-(km - 0.01) / decayKm);

const TO_USER: Record<Sight, Line> = { los: [103.4, 24.2], nlos: [131.1, 42.8] };
const TO_RELAY: Record<Sight, Line> = { los: [100.7, 23.5], nlos: [125.2, 36.3] };

export const macroToUser = tr36814(TO_USER, 8, sightFallingOver(0.2));
export const macroToRelay = tr36814(TO_RELAY, 6, sightFallingOver(0.23));
export const ruralMacroToUser = tr36814(TO_USER, 8, sightFallingOver(1));
export const ruralMacroToRelay = tr36814(TO_RELAY, 6, sightFallingOver(1.15));

export const relayToUser = tr36814(
  { los: [103.8, 20.9], nlos: [145.4, 37.5] },
  10,
  (km) => 0.5 - Math.min(0.5, 3 * Math.exp(-0.3 / km)) + Math.min(0.5, 3 * Math.exp(-km / 0.095)),
);
