/** Okumura–Hata and its COST 231 extension. */
import { log, type Interval, type Path, type PathLossModel } from './model';

function smallCityHeightGainDb({ frequencyMhz, rxHeightM }: Path): number {
  return (1.1 * log(frequencyMhz) - 0.7) * rxHeightM - (1.56 * log(frequencyMhz) - 0.8);
}

function largeCityHeightGainDb({ frequencyMhz, rxHeightM }: Path): number {
  return frequencyMhz < 200 ? 8.29 * log(1.54 * rxHeightM) ** 2 - 1.1 : 3.2 * log(11.75 * rxHeightM) ** 2 - 4.97;
}

/** @param frequencyTermDb The terms that depend on frequency alone, as a function of log f. */
function hata(
  frequencyMhz: Interval,
  frequencyTermDb: (logF: number) => number,
  heightGainDb = smallCityHeightGainDb,
): PathLossModel {
  return {
    lossDb(path) {
      const logMast = log(path.txHeightM);
      const distanceTermDb = (44.9 - 6.55 * logMast) * log(path.distanceM / 1000);
      return frequencyTermDb(log(path.frequencyMhz)) - 13.82 * logMast - heightGainDb(path) + distanceTermDb;
    },
    shadowingSigmaDb: () => 8,
    range: { frequencyMhz, txHeightM: [30, 200], rxHeightM: [1, 10], distanceM: [1000, 20_000] },
  };
}

const HATA_BAND: Interval = [150, 1500];
const COST_BAND: Interval = [1500, 2000];
const urbanDb = (logF: number): number => 69.55 + 26.16 * logF;
const costDb = (logF: number): number => 46.3 + 33.9 * logF;

export const hataUrban = hata(HATA_BAND, urbanDb);
export const hataLargeCity = hata(HATA_BAND, urbanDb, largeCityHeightGainDb);
export const hataSuburban = hata(HATA_BAND, (logF) => urbanDb(logF) - 2 * (logF - log(28)) ** 2 - 5.4);
export const hataOpen = hata(HATA_BAND, (logF) => urbanDb(logF) - 4.78 * logF ** 2 + 18.33 * logF - 40.94);
export const cost231 = hata(COST_BAND, costDb);
export const cost231Metro = hata(COST_BAND, (logF) => costDb(logF) + 3);
