import { wToDbm } from '../../src-shared/units';

/** By a field's unit: the others that it takes, each with its conversion. Case counts, since mW is not MW. */
export const OTHER_UNITS: Record<string, Record<string, (value: number) => number> | undefined> = {
  m: { km: (km) => km * 1000, ft: (ft) => ft * 0.3048 },
  MHz: { GHz: (ghz) => ghz * 1000 },
  dBm: { mW: (mw) => wToDbm(mw / 1000), W: wToDbm },
  'kbit/s': { 'Mbit/s': (mbps) => mbps * 1000, Mbps: (mbps) => mbps * 1000 },
  'Mbit/s': { 'kbit/s': (kbps) => kbps / 1000, kbps: (kbps) => kbps / 1000 },
};
