/** The outdoor models of 3GPP TR 38.901. Loss goes by the slant distance, and the branch by the ground distance. */
import { log, type Path, type PathLossModel } from './model';

const LIGHT_M_PER_US = 300;

function slantM({ distanceM, txHeightM, rxHeightM }: Path): number {
  return Math.sqrt(distanceM ** 2 + (txHeightM - rxHeightM) ** 2);
}

interface City {
  clear: { interceptDb: number; nearDbPerDecade: number; breakpointFactor: number };
  blocked: { interceptDb: number; dbPerDecade: number; frequencyFactor: number; dbPerRxMetre: number; sigmaDb: number };
  sightDecayM: number;
  /** Multiplies the chance of line of sight. */
  sightFactor?(path: Path): number;
  statedTxHeightM: number;
}

/** Table 7.4.2-1: a receiver above 13 m sees over some of the roofs. */
function highReceiverFactor({ distanceM, rxHeightM }: Path): number {
  if (rxHeightM <= 13) return 1;
  return 1 + 1.25 * ((rxHeightM - 13) / 10) ** 1.5 * (distanceM / 100) ** 3 * Math.exp(-distanceM / 150);
}

function urban({ clear, blocked, sightDecayM, sightFactor, statedTxHeightM }: City): PathLossModel {
  return {
    lossDb(path, sight) {
      const { frequencyMhz, distanceM, txHeightM, rxHeightM } = path;
      const logD = log(slantM(path));
      const logF = log(frequencyMhz / 1000);
      // Heights count from 1 m of clutter; the floor keeps an antenna below that from giving log 0.
      const heightsM2 = Math.max(txHeightM - 1, 0.01) * Math.max(rxHeightM - 1, 0.01);
      const breakpointM = (4 * heightsM2 * frequencyMhz) / LIGHT_M_PER_US;
      const distanceTermDb =
        distanceM <= breakpointM
          ? clear.nearDbPerDecade * logD
          : 40 * logD - clear.breakpointFactor * log(breakpointM ** 2 + (txHeightM - rxHeightM) ** 2);
      const clearDb = clear.interceptDb + distanceTermDb + 20 * logF;
      if (sight === 'los') return clearDb;
      const heightGainDb = blocked.dbPerRxMetre * (rxHeightM - 1.5);
      return Math.max(
        clearDb,
        blocked.interceptDb + blocked.dbPerDecade * logD + blocked.frequencyFactor * logF - heightGainDb,
      );
    },
    shadowingSigmaDb: (_path, sight) => (sight === 'los' ? 4 : blocked.sigmaDb),
    lineOfSightChance(path) {
      const { distanceM } = path;
      if (distanceM <= 18) return 1;
      const atStreetLevel = 18 / distanceM + (1 - 18 / distanceM) * Math.exp(-distanceM / sightDecayM);
      return Math.min(1, atStreetLevel * (sightFactor?.(path) ?? 1));
    },
    statedTxHeightM,
    range: { frequencyMhz: [500, 100_000], distanceM: [0, 5000], rxHeightM: [1.5, 22.5] },
  };
}

export const urbanMacro = urban({
  clear: { interceptDb: 28, nearDbPerDecade: 22, breakpointFactor: 9 },
  blocked: { interceptDb: 13.54, dbPerDecade: 39.08, frequencyFactor: 20, dbPerRxMetre: 0.6, sigmaDb: 6 },
  sightDecayM: 63,
  sightFactor: highReceiverFactor,
  statedTxHeightM: 25,
});

export const urbanMicro = urban({
  clear: { interceptDb: 32.4, nearDbPerDecade: 21, breakpointFactor: 9.5 },
  blocked: { interceptDb: 22.4, dbPerDecade: 35.3, frequencyFactor: 21.3, dbPerRxMetre: 0.3, sigmaDb: 7.82 },
  sightDecayM: 36,
  statedTxHeightM: 10,
});

const BUILDING_HEIGHT_M = 5;
const STREET_WIDTH_M = 20;
const BUILDING_TERM = BUILDING_HEIGHT_M ** 1.72;

function ruralBreakpointM({ frequencyMhz, txHeightM, rxHeightM }: Path): number {
  return (2 * Math.PI * txHeightM * rxHeightM * frequencyMhz) / LIGHT_M_PER_US;
}

function ruralNearDb(rangeM: number, frequencyGhz: number): number {
  return (
    20 * log((40 * Math.PI * rangeM * frequencyGhz) / 3) +
    Math.min(0.03 * BUILDING_TERM, 10) * log(rangeM) -
    Math.min(0.044 * BUILDING_TERM, 14.77) +
    0.002 * rangeM * log(BUILDING_HEIGHT_M)
  );
}

function ruralBlockedDb({ frequencyMhz, txHeightM, rxHeightM }: Path, rangeM: number): number {
  return (
    161.04 -
    7.1 * log(STREET_WIDTH_M) +
    7.5 * log(BUILDING_HEIGHT_M) -
    (24.37 - 3.7 * (BUILDING_HEIGHT_M / txHeightM) ** 2) * log(txHeightM) +
    (43.42 - 3.1 * log(txHeightM)) * (log(rangeM) - 3) +
    20 * log(frequencyMhz / 1000) -
    (3.2 * log(11.75 * rxHeightM) ** 2 - 4.97)
  );
}

export const ruralMacro: PathLossModel = {
  lossDb(path, sight) {
    const rangeM = slantM(path);
    const breakpointM = ruralBreakpointM(path);
    const frequencyGhz = path.frequencyMhz / 1000;
    const clearDb =
      path.distanceM <= breakpointM
        ? ruralNearDb(rangeM, frequencyGhz)
        : ruralNearDb(breakpointM, frequencyGhz) + 40 * log(rangeM / breakpointM);
    return sight === 'los' ? clearDb : Math.max(clearDb, ruralBlockedDb(path, rangeM));
  },
  shadowingSigmaDb(path, sight) {
    if (sight === 'nlos') return 8;
    return path.distanceM <= ruralBreakpointM(path) ? 4 : 6;
  },
  lineOfSightChance: ({ distanceM }) => Math.min(1, Math.exp(-(distanceM - 10) / 1000)),
  range: { frequencyMhz: [500, 30_000], distanceM: [0, 5000], txHeightM: [10, 150], rxHeightM: [1, 10] },
};
