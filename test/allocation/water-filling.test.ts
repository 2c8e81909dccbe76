import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { utilityAt } from '#shared/allocation/utility';
import { withEqualPower } from '#worker/allocation/assignment';
import { LinkCost } from '#worker/allocation/power/link-cost';
import { branchAt, natsPerBps, userCurves } from '#worker/allocation/power/utility-curves';
import { waterFill } from '#worker/allocation/power/water-filling';
import { outranks, scoreAllocation } from '#worker/allocation/score';
import { randomStream } from '#worker/random';
import { bestEffort, CONCAVE_KINDS, directSnapshot, guarantee, randomSnapshot, shapes, type Shape } from './cases';
import { climbPowers, guaranteedUsers } from './oracle';

function randomCase(shape: Shape) {
  const random = randomStream(shape.seed);
  const draw = (from: number, to: number) =>
    Int32Array.from({ length: shape.subcarriers }, () => from + random() * (to - from));
  const assignment = { user: draw(0, shape.users), relay: draw(shape.allowDirect ? 0 : 1, shape.relays + 1) };
  return { snapshot: randomSnapshot(shape), assignment, random };
}

describe('water-filling', () => {
  it.each(['df', 'af'] as const)('under %s, comes within a thousandth of an independent search', (protocol) => {
    let matched = 0;
    const property = fc.property(
      shapes([1, 3], [1, 2], [2, 5], { protocol, kinds: CONCAVE_KINDS, zeros: 0, limited: 0.3 }),
      (shape) => {
        const { snapshot, assignment, random } = randomCase(shape);
        const { score } = waterFill(snapshot, assignment);
        const guaranteed = guaranteedUsers(snapshot);
        const met = guaranteed.filter((m) => !score.unmet.includes(m));
        const found = climbPowers(snapshot, assignment, met, 800, random);
        expect(score.utility).toBeGreaterThanOrEqual(0.999 * found);
        if (score.unmet.length > 0) expect(climbPowers(snapshot, assignment, guaranteed, 300, random)).toBe(-Infinity);
        if (found >= 0.999 * score.utility) matched++;
      },
    );
    fc.assert(property, { seed: 3, numRuns: 80 });
    // The search is good enough to be a test: it mostly reaches the same value.
    expect(matched).toBeGreaterThan(64);
  });

  it('never ranks below equal power', () => {
    const property = fc.property(shapes([1, 6], [1, 3], [1, 20]), (shape) => {
      const { snapshot, assignment } = randomCase(shape);
      const equal = scoreAllocation(snapshot, withEqualPower(snapshot, assignment));
      expect(outranks(equal, waterFill(snapshot, assignment).score)).toBe(false);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });

  const apart = { user: Int32Array.of(0, 1), relay: Int32Array.of(0, 0) };
  const gains = [
    [10, 10],
    [10, 10],
  ];

  it('brings a guaranteed user just to its rate, and gives the rest to the others', () => {
    const { allocation, score } = waterFill(directSnapshot([guarantee(3000), bestEffort(1000)], gains), apart);
    expect(score.unmet).toEqual([]);
    expect(allocation.bsPowerW[0]).toBeCloseTo(0.7, 5);
    expect(allocation.bsPowerW[1]).toBeCloseTo(0.3, 5);
  });

  it('serves the heavier of two guarantees that exclude each other', () => {
    expect(waterFill(directSnapshot([guarantee(3000, 1), guarantee(3100, 2)], gains), apart).score.unmet).toEqual([0]);
  });
});

it('prices an AF link at the least cost that reaches its SNR', () => {
  const level = fc.integer({ min: -25, max: 25 }).map((db) => 10 ** (db / 10));
  const property = fc.property(level, level, level, level, level, (a, b, c, relayPrice, snr) => {
    const link = new LinkCost();
    link.amplified(a, b, c, 1, relayPrice, snr);
    const [p, q] = [link.bsFixedW + link.bsW * snr, link.relayFixedW + link.relayW * snr];
    expect((p * a + (p * b * q * c) / (1 + p * b + q * c)) / snr).toBeCloseTo(1, 6);
    for (let step = 1; step <= 200; step++) {
      const otherP = (snr / (a + b)) * (1 + b / a) ** (step / 200);
      const relayed = snr - otherP * a;
      const otherQ = (relayed * (1 + otherP * b)) / (c * (otherP * b - relayed));
      expect(otherP + relayPrice * otherQ).toBeGreaterThan((p + relayPrice * q) * (1 - 1e-6));
    }
    link.amplified(a, b, c, 1, relayPrice, Infinity);
    expect(link.cost * snr).toBeLessThan((p + relayPrice * q) * (1 + 1e-9));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

it('holds a sigmoid or a table between its envelope and its branches', () => {
  const property = fc.property(
    shapes([1, 1], [0, 0], [4, 4], { kinds: ['sigmoid', 'table'], limited: 0.5 }),
    (shape) => {
      const snapshot = randomSnapshot(shape);
      const [{ utility }] = snapshot.users;
      // The curves aim a billionth above a highest rate.
      const margin = utility.maxBps ? 1e-7 : 1e-11;
      const [curves] = userCurves(snapshot);
      for (let rateBps = 0; curves && rateBps < 1e8; rateBps = 1 + 1.2 * rateBps) {
        const [rate, value] = [rateBps * natsPerBps(snapshot), utilityAt(utility, rateBps)];
        const below = branchAt(curves, rate).value(rate);
        expect(curves.envelope.value(rate) - value).toBeGreaterThan(-margin);
        expect(value - below).toBeGreaterThan(-margin);
        expect(value - below).toBeLessThan(utility.kind === 'table' ? margin : 0.02 * utility.weight);
      }
    },
  );
  fc.assert(property, { seed: 6, numRuns: 60 });
});
