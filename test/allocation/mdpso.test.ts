import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allocate } from '#worker/allocation/allocate';
import { withEqualPower } from '#worker/allocation/assignment';
import { Fitness } from '#worker/allocation/mdpso/fitness';
import { add, combine, findUnsettled, KEEP, mutate, pairOf, subtract } from '#worker/allocation/mdpso/operators';
import { outranks } from '#worker/allocation/score';
import { makeDrop } from '#worker/radio/drop';
import { randomStream } from '#worker/random';
import { bestEffort, directSnapshot, guarantee, randomSnapshot, shapes } from './cases';
import { referenceCell } from './families';
import { rescore } from './oracle';

const random = randomStream('operators');
const filled = (value: number, length = 10) => new Int32Array(length).fill(value);
const all = (length = 10) => ({ indices: filled(0, length).map((_, n) => n), count: length });
const count = (values: Int32Array, wanted: number) => values.filter((value) => value === wanted).length;

describe('the operators', () => {
  it('subtract and add undo each other', () => {
    const [a, b, velocity] = [Int32Array.of(1, 2, 3), Int32Array.of(1, 0, 4), new Int32Array(3)];
    subtract(a, b, velocity, all(3));
    expect([...velocity]).toEqual([KEEP, 2, 3]);
    add(b, velocity, all(3));
    expect(b).toEqual(a);
  });

  it.each([
    [
      [1, 1, 1],
      [3, 3, 4],
    ],
    [
      [2, 1, 1],
      [5, 3, 2],
    ],
    [
      [0, 0, 1],
      [0, 0, 10],
    ],
    [
      [1, 3, 0],
      [3, 7, 0],
    ],
    [
      [0, 0, 0],
      [0, 0, 0],
    ],
  ])('combine with weights %j copies sets of %j', ([c1, c2, c3], sizes) => {
    const velocity = filled(1);
    combine({ c1, c2, c3 }, velocity, filled(2), filled(3), all(), random);
    expect([1, 2, 3].map((source) => count(velocity, source))).toEqual(sizes);
  });

  it('combine favours no index, also where some of the velocities agree', () => {
    const fromThird = new Array(10).fill(0);
    for (let trial = 0; trial < 4000; trial++) {
      const velocities = [1, 2, 3].map((value) => filled(value).fill(KEEP, 2, 6));
      combine({ c1: 1, c2: 1, c3: 1 }, velocities[0], velocities[1], velocities[2], all(), random);
      velocities[0].forEach((value, n) => value === 3 && fromThird[n]++);
    }
    for (const n of [0, 1, 6, 9]) expect(Math.abs(fromThird[n] / 4000 - 0.4)).toBeLessThan(0.03);
  });

  it('give the same step on the unsettled subcarriers as on all', () => {
    const draw = (from: number) => filled(0, 200).map(() => from + Math.floor(2 * random()));
    const [start, startVelocity, ownBest, swarmBest] = [draw(0), draw(KEEP), draw(0), draw(0)];
    const unsettled = all(200);
    findUnsettled(start, startVelocity, ownBest, swarmBest, unsettled);
    const step = (subset: typeof unsettled) => {
      const [position, velocity, toOwn, toSwarm] = [start.slice(), startVelocity.slice(), draw(5), draw(7)];
      subtract(ownBest, position, toOwn, subset);
      subtract(swarmBest, position, toSwarm, subset);
      combine({ c1: 1, c2: 1, c3: 1 }, velocity, toOwn, toSwarm, subset, randomStream('step'));
      add(position, velocity, subset);
      return { position, velocity };
    };
    expect(unsettled.count).toBeLessThan(190);
    expect(step(unsettled)).toEqual(step(all(200)));
  });

  it('mutate redraws that many different entries, on average when it is a fraction', () => {
    const indices = filled(0).map((_, n) => n);
    const redrawn = (mutations: number) => {
      const position = filled(99);
      mutate(position, mutations, Int32Array.of(0, 1, 2, 3, 4), indices, random);
      expect(position.every((pair) => pair === 99 || pair < 5)).toBe(true);
      return 10 - count(position, 99);
    };
    expect([0, 2, 9, 50].map(redrawn)).toEqual([0, 2, 9, 10]);
    expect(Array.from({ length: 1000 }, () => redrawn(1.25)).reduce((a, b) => a + b) / 1000).toBeCloseTo(1.25, 1);
  });
});

describe('the fitness', () => {
  it('is the utility at equal power when no guarantee is unmet', () => {
    const kinds = ['best-effort', 'logarithmic', 'sigmoid', 'table'] as const;
    const property = fc.property(shapes([1, 4], [1, 3], [1, 90], { kinds: [...kinds] }), (shape) => {
      const snapshot = randomSnapshot(shape);
      const fitness = new Fitness(snapshot);
      const position = filled(0, shape.subcarriers).map(
        () => fitness.pairs[Math.floor(random() * fitness.pairs.length)],
      );
      const { utility } = rescore(snapshot, withEqualPower(snapshot, fitness.assignment(position)));
      expect(fitness.of(position)).toBeCloseTo(utility, 8);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });

  it('gives up early only on a position that cannot beat the given one', () => {
    let abandoned = 0;
    const property = fc.property(shapes([2, 5], [0, 3], [2, 20]), (shape) => {
      const fitness = new Fitness(randomSnapshot(shape));
      const { pairs } = fitness;
      fc.pre(pairs.length > 0);
      const draw = () => filled(0, shape.subcarriers).map(() => pairs[Math.floor(random() * pairs.length)]);
      const [position, toBeat] = [draw(), fitness.of(draw())];
      const early = fitness.of(position, toBeat);
      if (early !== -Infinity) return void expect(early).toBe(fitness.of(position));
      abandoned++;
      expect(fitness.of(position)).toBeLessThan(toBeat);
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
    expect(abandoned).toBeGreaterThan(0);
  });

  it('puts a guarantee before any utility, and rises as the shortfall shrinks', () => {
    const gains = [3, 3, 3];
    const fitness = new Fitness(directSnapshot([bestEffort(1, 1000), guarantee(2500, 0.01)], [gains, gains]));
    const values = [
      [0, 0, 0],
      [0, 0, 1],
      [0, 1, 1],
      [1, 1, 1],
    ].map((position) => fitness.of(Int32Array.from(position, (user) => pairOf(user, 0))));
    expect(values).toEqual([...values].sort((a, b) => a - b));
    expect(new Set(values).size).toBe(4);
  });
});

describe('the swarm', () => {
  const { snapshot } = makeDrop(referenceCell(), 1, 0);
  const equalPower = allocate(snapshot, { id: 'mdpso-equal-power' }, '1');

  it('converges, and its curve ends at the equal-power result', () => {
    const curve = equalPower.convergence!;
    expect(curve.map(({ iteration }) => iteration)).toEqual([...Array(81).keys()]);
    expect(curve[80]).toMatchObject({ utility: expect.closeTo(equalPower.score.utility, 11), unmetWeight: 0 });
    const met = curve.filter(({ unmetWeight }) => unmetWeight === 0).map(({ utility }) => utility);
    expect(met).toEqual([...met].sort((a, b) => a - b));
    expect(met.at(-1)).toBeGreaterThan(met[0]);
  });

  it('gains from water-filling and from more iterations', () => {
    const longer = allocate(snapshot, { id: 'mdpso-equal-power', swarm: { iterations: 400 } }, '1');
    expect(outranks(allocate(snapshot, { id: 'mdpso' }, '1').score, equalPower.score)).toBe(true);
    expect(outranks(longer.score, equalPower.score)).toBe(true);
    expect(longer.convergence!.slice(0, 81)).toEqual(equalPower.convergence);
    expect(longer.convergence!.at(-1)!.iteration).toBe(400);
  });
});
