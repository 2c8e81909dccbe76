import { log, type PathLossModel } from './model';

const LIGHT_M_PER_US = 299.792458;

/** 20·log(4πd/λ) */
export function freeSpaceLossDb(distanceM: number, frequencyMhz: number): number {
  return 20 * log((4 * Math.PI * distanceM * frequencyMhz) / LIGHT_M_PER_US);
}

export const freeSpace: PathLossModel = {
  lossDb: ({ distanceM, frequencyMhz }) => freeSpaceLossDb(distanceM, frequencyMhz),
  shadowingSigmaDb: () => 0,
  range: {},
};
