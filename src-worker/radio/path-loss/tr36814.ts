/** The LTE relay models of 3GPP TR 36.814, suburban case. They are stated at 2 GHz and have no frequency term. */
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

export const macroToUser = tr36814({ los: [103.4, 24.2], nlos: [131.1, 42.8] }, 8, (km) =>
  Math.exp(-(km - 0.01) / 0.2),
);

export const macroToRelay = tr36814({ los: [100.7, 23.5], nlos: [125.2, 36.3] }, 6, (km) =>
  Math.exp(-(km - 0.01) / 0.23),
);

export const relayToUser = tr36814(
  { los: [103.8, 20.9], nlos: [145.4, 37.5] },
  10,
  (km) => 0.5 - Math.min(0.5, 3 * Math.exp(-0.3 / km)) + Math.min(0.5, 3 * Math.exp(-km / 0.095)),
);
