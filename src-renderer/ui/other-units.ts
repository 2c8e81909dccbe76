import { UNITS } from '#shared/exchange/fields';

/** By a field's unit: the others that it takes, each with its conversion. Case counts, since mW is not MW. */
export const OTHER_UNITS: Record<string, Record<string, (value: number) => number> | undefined> = {
  m: { km: UNITS.km, ft: UNITS.ft },
  MHz: { GHz: (ghz) => ghz * 1000 },
  dBm: { mW: UNITS.mW, W: UNITS.W },
  'kbit/s': { 'Mbit/s': (mbps) => mbps * 1000, Mbps: (mbps) => mbps * 1000 },
  'Mbit/s': { 'kbit/s': (kbps) => kbps / 1000, kbps: (kbps) => kbps / 1000 },
};
