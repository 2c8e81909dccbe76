/** Frequency-selective fading: a tapped delay line with complex Gaussian taps and unit mean power. */
import { LINK_KINDS, type FadingProfileId, type LinkKind, type LinkSettings, type Radio } from '#shared/project/radio';
import { dbToLinear } from '#shared/units';
import type { Random } from '../random';

interface Profile {
  delaysNs: number[];
  powersDb: number[];
}

const PROFILES: Record<Exclude<FadingProfileId, 'none'>, Profile> = {
  'pedestrian-a': { delaysNs: [0, 110, 190, 410], powersDb: [0, -9.7, -19.2, -22.8] },
  'pedestrian-b': { delaysNs: [0, 200, 800, 1200, 2300, 3700], powersDb: [0, -0.9, -4.9, -8, -7.8, -23.9] },
  'vehicular-a': { delaysNs: [0, 310, 710, 1090, 1730, 2510], powersDb: [0, -1, -9, -10, -15, -20] },
  epa: { delaysNs: [0, 30, 70, 90, 110, 190, 410], powersDb: [0, -1, -2, -3, -8, -17.2, -20.8] },
  eva: {
    delaysNs: [0, 30, 150, 310, 370, 710, 1090, 1730, 2510],
    powersDb: [0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9],
  },
  etu: { delaysNs: [0, 50, 120, 200, 230, 500, 1600, 2300, 5000], powersDb: [-1, -1, -1, 0, 0, 0, -3, -5, -7] },
};

/** Draws one channel and writes meanGain·|H(f)|² for each subcarrier, from `offset` on. */
export type Fader = (random: Random, meanGain: number, gains: Float64Array, offset: number) => void;

/** H(f) = √(K/(K + 1)) + √(1/(K + 1))·Σ hᵢ·exp(−j2π·f·τᵢ), for a Rice factor K. */
export function createFader(radio: Radio, { fading, riceFactorDb }: LinkSettings): Fader {
  const count = radio.subcarrierCount;
  if (fading === 'none') return (_random, meanGain, gains, offset) => void gains.fill(meanGain, offset, offset + count);

  const { delaysNs, powersDb } = PROFILES[fading];
  const riceFactor = riceFactorDb === null ? 0 : dbToLinear(riceFactorDb);
  const steadyRay = Math.sqrt(riceFactor / (riceFactor + 1));
  const totalPower = powersDb.reduce((sum, powerDb) => sum + dbToLinear(powerDb), 0);
  const tapPowers = powersDb.map((powerDb) => dbToLinear(powerDb) / totalPower / (riceFactor + 1));
  const taps = tapPowers.length;

  const cosines = new Float64Array(count * taps);
  const sines = new Float64Array(count * taps);
  for (let n = 0; n < count; n++) {
    const offsetHz = (n - (count - 1) / 2) * radio.subcarrierWidthHz;
    for (let tap = 0; tap < taps; tap++) {
      const phase = -2 * Math.PI * offsetHz * delaysNs[tap] * 1e-9;
      cosines[n * taps + tap] = Math.cos(phase);
      sines[n * taps + tap] = Math.sin(phase);
    }
  }

  const tapReal = new Float64Array(taps);
  const tapImaginary = new Float64Array(taps);
  return (random, meanGain, gains, offset) => {
    for (let tap = 0; tap < taps; tap++) {
      const amplitude = Math.sqrt(-tapPowers[tap] * Math.log(1 - random()));
      const phase = 2 * Math.PI * random();
      tapReal[tap] = amplitude * Math.cos(phase);
      tapImaginary[tap] = amplitude * Math.sin(phase);
    }
    for (let n = 0, at = 0; n < count; n++) {
      let real = steadyRay;
      let imaginary = 0;
      for (let tap = 0; tap < taps; tap++, at++) {
        real += tapReal[tap] * cosines[at] - tapImaginary[tap] * sines[at];
        imaginary += tapReal[tap] * sines[at] + tapImaginary[tap] * cosines[at];
      }
      gains[offset + n] = meanGain * (real * real + imaginary * imaginary);
    }
  };
}

type Faders = Record<LinkKind, { usual: Fader; hidden: Fader }>;

const knownFaders = new WeakMap<Radio, Faders>();

/** `hidden` is for a path that the terrain blocks, which has no steady ray. */
export function fadersOf(radio: Radio): Faders {
  const create = (kind: LinkKind): [LinkKind, Faders[LinkKind]] => {
    const settings = radio.links[kind];
    return [
      kind,
      { usual: createFader(radio, settings), hidden: createFader(radio, { ...settings, riceFactorDb: null }) },
    ];
  };
  const faders = knownFaders.get(radio) ?? (Object.fromEntries(LINK_KINDS.map(create)) as Faders);
  knownFaders.set(radio, faders);
  return faders;
}
