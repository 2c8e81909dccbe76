export function dbToLinear(db: number): number {
  return 10 ** (db / 10);
}

export function linearToDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function dbmToW(powerDbm: number): number {
  return dbToLinear(powerDbm - 30);
}

export function wToDbm(powerW: number): number {
  return linearToDb(powerW) + 30;
}

export function roundTo(value: number, decimals: number): number {
  // Adding zero turns −0 into 0, which is what JSON would make of it.
  return Number(value.toFixed(decimals)) + 0;
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10) * decade;
}
