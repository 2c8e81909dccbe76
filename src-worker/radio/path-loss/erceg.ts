/** The Erceg models of IEEE 802.16, with the breakpoint moved so that the loss is continuous. */
import { freeSpaceLossDb } from './free-space';
import { log, type Interval, type PathLossModel } from './model';

interface Terrain {
  /** γ = a − b·hb + c/hb */
  exponent: readonly [a: number, b: number, c: number];
  heightCorrectionDb(rxHeightM: number): number;
  sigmaDb: number;
  rxHeightM?: Interval;
}

function erceg({ exponent: [a, b, c], heightCorrectionDb, sigmaDb, rxHeightM }: Terrain): PathLossModel {
  return {
    lossDb({ frequencyMhz, distanceM, txHeightM, rxHeightM }) {
      // On masts of several hundred metres the fit would fall below free space, and then change sign.
      const gamma = Math.max(2, a - b * txHeightM + c / txHeightM);
      const correctionDb = 6 * log(frequencyMhz / 2000) + heightCorrectionDb(rxHeightM);
      const breakpointM = 100 * 10 ** (-correctionDb / (10 * gamma));
      if (distanceM <= breakpointM) return freeSpaceLossDb(distanceM, frequencyMhz);
      return freeSpaceLossDb(breakpointM, frequencyMhz) + 10 * gamma * log(distanceM / 100) + correctionDb;
    },
    shadowingSigmaDb: () => sigmaDb,
    range: { txHeightM: [10, 80], distanceM: [0, 8000], ...(rxHeightM && { rxHeightM }) },
  };
}

const overClutter = { heightCorrectionDb: (heightM: number) => -10.8 * log(heightM / 2), rxHeightM: [2, 10] } as const;

export const ercegA = erceg({ ...overClutter, exponent: [4.6, 0.0075, 12.6], sigmaDb: 10.6 });
export const ercegB = erceg({ ...overClutter, exponent: [4.0, 0.0065, 17.1], sigmaDb: 9.6 });

export const ercegC = erceg({
  exponent: [3.6, 0.005, 20],
  heightCorrectionDb: (heightM) => -20 * log(heightM / 2),
  sigmaDb: 8.2,
  rxHeightM: [2, 10],
});

export const ercegD = erceg({
  exponent: [3.6, 0.005, 20],
  heightCorrectionDb: (heightM) => (heightM <= 3 ? -10 : -20) * log(heightM / 3),
  sigmaDb: 3.4,
});
