import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { PATH_LOSS_MODEL_IDS } from '#shared/project/radio';
import { PATH_LOSS_MODELS, pathBetween } from '#worker/radio/path-loss/models';

const path = (frequencyMhz, distanceM, txHeightM, rxHeightM) => ({ frequencyMhz, distanceM, txHeightM, rxHeightM });
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('path loss', () => {
  // Worked out apart from the product, from each model's published equation.
  it.each([
    ['free-space', 'los', 1000, 1000, 10, 10, 92.448],
    ['erceg-a', 'nlos', 3500, 2000, 40, 6, 141.278],
    ['erceg-b', 'nlos', 2500, 1000, 30, 2, 124.472],
    ['erceg-b', 'nlos', 2500, 50, 30, 2, 74.386],
    ['erceg-c', 'nlos', 2000, 3000, 20, 4, 141.594],
    ['erceg-d', 'nlos', 2500, 667, 30, 15, 107.444],
    ['erceg-d', 'nlos', 2500, 667, 30, 2, 115.537],
    ['hata-urban', 'nlos', 800, 3000, 50, 3, 134.377],
    ['hata-suburban', 'nlos', 800, 3000, 50, 3, 124.737],
    ['hata-open', 'nlos', 800, 3000, 50, 3, 106.365],
    ['hata-large-city', 'nlos', 800, 3000, 50, 3, 135.438],
    ['hata-large-city', 'nlos', 160, 3000, 50, 3, 117.281],
    ['cost231', 'nlos', 1800, 3000, 50, 3, 144.923],
    ['cost231-metro', 'nlos', 1800, 3000, 50, 3, 147.923],
    ['36814-macro', 'los', 2000, 100, 25, 2, 79.2],
    ['36814-macro', 'nlos', 2000, 100, 25, 2, 88.3],
    ['36814-backhaul', 'los', 2000, 100, 25, 2, 77.2],
    ['36814-backhaul', 'nlos', 2000, 100, 25, 2, 88.9],
    ['36814-relay', 'los', 2000, 100, 25, 2, 82.9],
    ['36814-relay', 'nlos', 2000, 100, 25, 2, 107.9],
    ['38901-uma', 'los', 2000, 800, 25, 2, 99.635],
    ['38901-uma', 'nlos', 2000, 800, 25, 2, 132.72],
    ['38901-umi', 'los', 2000, 200, 10, 2, 86.75],
    ['38901-umi', 'nlos', 2000, 200, 10, 2, 109.901],
    ['38901-rma', 'los', 800, 3000, 35, 1.5, 112.639],
  ])('%s, %s, at %d MHz and %d m', (model, sight, frequencyMhz, distanceM, txHeightM, rxHeightM, lossDb) => {
    expect(PATH_LOSS_MODELS[model].lossDb(path(frequencyMhz, distanceM, txHeightM, rxHeightM), sight)).toBeCloseTo(
      lossDb,
      2,
    );
  });

  it.each([
    ['36814-macro', 210, Math.exp(-1)],
    ['36814-backhaul', 240, Math.exp(-1)],
    ['36814-macro-rural', 1010, Math.exp(-1)],
    ['36814-backhaul-rural', 1160, Math.exp(-1)],
    ['36814-relay', 10, 1],
    ['36814-relay', 300, 3 * Math.exp(-300 / 95)],
    ['38901-uma', 18, 1],
    ['38901-uma', 126, 1 / 7 + (6 / 7) * Math.exp(-2)],
    ['38901-umi', 36, 0.5 + 0.5 * Math.exp(-1)],
    ['38901-rma', 1010, Math.exp(-1)],
  ])('%s gives the chance of line of sight at %d m', (model, distanceM, chance) => {
    expect(PATH_LOSS_MODELS[model].lineOfSightChance(path(2000, distanceM, 25, 1.5))).toBeCloseTo(chance, 9);
  });

  it('lets UMa, and not UMi, see farther from above 13 m', () => {
    const gain = (model, rxHeightM) => {
      const [high, low] = [rxHeightM, 1.5].map((each) =>
        PATH_LOSS_MODELS[model].lineOfSightChance(path(6000, 300, 25, each)),
      );
      return high / low;
    };
    expect(gain('38901-uma', 23)).toBeCloseTo(1 + 1.25 * 27 * Math.exp(-2), 9);
    expect([gain('38901-uma', 13), gain('38901-umi', 23)]).toEqual([1, 1]);
  });

  it.each(PATH_LOSS_MODEL_IDS)('%s is finite for every setting that a project allows', (id) => {
    const model = PATH_LOSS_MODELS[id];
    const height = fc.oneof(between(0.5, 1000), fc.constantFrom(0.5, 1, 1000));
    fc.assert(
      fc.property(
        between(30, 1e5),
        between(10, 1e6),
        height,
        height,
        fc.constantFrom('los', 'nlos'),
        (f, d, tx, rx, sight) => {
          expect(Number.isFinite(model.lossDb(path(f, d, tx, rx), sight))).toBe(true);
          expect(Math.abs((model.lineOfSightChance?.(path(f, d, tx, rx)) ?? 0) - 0.5)).toBeLessThanOrEqual(0.5);
        },
      ),
    );
  });

  it.each(PATH_LOSS_MODEL_IDS)('%s rises with distance, without a jump', (id) => {
    for (const sight of ['los', 'nlos']) {
      for (let distanceM = 10; distanceM < 5000; distanceM *= 1.01) {
        const lossDb = (at) => PATH_LOSS_MODELS[id].lossDb(path(1900, at, 30, 3), sight);
        const stepDb = lossDb(distanceM * 1.01) - lossDb(distanceM);
        expect(stepDb > 0 && stepDb < 0.25, `${sight} at ${distanceM} m: ${stepDb} dB`).toBe(true);
      }
    }
  });

  it('counts a path under 10 m as 10 m', () => {
    expect(pathBetween({ xM: 5, yM: 5, heightM: 30 }, { xM: 5, yM: 5, heightM: 2 }, 900)).toEqual(path(900, 10, 30, 2));
  });
});

it('a model that ignores the frequency says so, and a blank cell uses none of those', () => {
  for (const [id, { lossDb, ignores }] of Object.entries(PATH_LOSS_MODELS)) {
    const isBlind = lossDb(path(2000, 1500, 25, 2), 'nlos') === lossDb(path(800, 1500, 60, 2), 'nlos');
    expect(ignores !== undefined, id).toBe(isBlind);
  }
  const { links } = blankProject().scenarios[0].radio;
  expect(Object.values(links).filter(({ model }) => PATH_LOSS_MODELS[model].ignores)).toEqual([]);
});
