/** A second, plain implementation of the model, and slow searches over it. It shares no code with the allocators. */
import type { Allocation } from '#shared/allocation/allocation';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Utility } from '#shared/allocation/utility';
import type { Random } from '#worker/random';

export type Plain = { [Key in keyof Allocation]: ArrayLike<number> };

function worth(utility: Utility, r: number): number {
  if (utility.kind === 'best-effort') return 1 - Math.exp(-r / utility.scaleBps);
  if (utility.kind === 'logarithmic') return Math.log(1 + r / utility.scaleBps);
  if (utility.kind === 'rate-constrained') return r >= utility.minBps ? 1 : 0;
  if (utility.kind === 'sigmoid') {
    const s = (x: number) => 1 / (1 + Math.exp((utility.midBps - x) / utility.widthBps));
    return (s(r) - s(0)) / (1 - s(0));
  }
  const points = [[0, 0], ...utility.points];
  const next = points.findIndex(([bps]) => bps > r);
  if (next < 0) return points.at(-1)![1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return y0 + ((y1 - y0) * (r - x0)) / (x1 - x0);
}

export function rescore(s: Snapshot, { user, relay, bsPowerW, relayPowerW }: Plain) {
  const [N, M] = [s.subcarrierCount, s.users.length];
  const rates = s.users.map(() => 0);
  const usedW = Array.from(s.powerBudgetW, () => 0);
  const bits = (snr: number) => Math.min(s.maxBitsPerHz, Math.log2(1 + snr));
  for (let n = 0; n < N; n++) {
    const [m, k, p, q] = [user[n], relay[n], bsPowerW[n], relayPowerW[n]];
    if (m < 0) continue;
    const a = s.direct[m * N + n];
    usedW[0] += p;
    usedW[k] += q;
    if (k === 0) rates[m] += s.subcarrierHz * bits(p * a);
    else {
      const b = s.backhaul[(k - 1) * N + n];
      const c = s.access[((k - 1) * M + m) * N + n];
      const snr = s.protocol === 'df' ? Math.min(p * b, p * a + q * c) : p * a + (p * b * q * c) / (1 + p * b + q * c);
      rates[m] += (s.subcarrierHz / 2) * bits(snr);
    }
  }
  let utility = 0;
  let unmetWeight = 0;
  const unmet: number[] = [];
  s.users.forEach(({ utility: u }, m) => {
    rates[m] = Math.min(rates[m], u.maxBps ?? Infinity);
    utility += u.weight * worth(u, rates[m]);
    if (u.kind !== 'rate-constrained' || rates[m] >= u.minBps) return;
    unmet.push(m);
    unmetWeight += u.weight;
  });
  return { rates, usedW, utility, unmet, unmetWeight };
}

/**
 * The highest utility that random climbing finds for an assignment, among powers that meet the `required` guarantees.
 * −Infinity if it finds none. Each node's budget is always spent in full, which never lowers a rate.
 */
export function climbPowers(
  s: Snapshot,
  { user, relay }: Pick<Plain, 'user' | 'relay'>,
  required: number[],
  steps: number,
  random: Random,
): number {
  const N = s.subcarrierCount;
  const judge = (weights: number[]) => {
    const totals = Array.from(s.powerBudgetW, () => 0);
    for (let n = 0; n < N; n++) {
      totals[0] += weights[n];
      if (relay[n] > 0) totals[relay[n]] += weights[N + n];
    }
    const bsPowerW = weights.slice(0, N).map((w) => (s.powerBudgetW[0] * w) / totals[0]);
    const relayPowerW = weights
      .slice(N)
      .map((w, n) => (relay[n] > 0 ? (s.powerBudgetW[relay[n]] * w) / totals[relay[n]] : 0));
    const { rates, utility } = rescore(s, { user, relay, bsPowerW, relayPowerW });
    const lack = (m: number) => Math.max(0, 1 - rates[m] / (s.users[m].utility as { minBps: number }).minBps);
    const shortfall = required.reduce((sum, m) => sum + lack(m), 0);
    return shortfall > 0 ? -shortfall : utility;
  };
  let best = Array.from({ length: 2 * N }, () => 0.1 + random());
  let bestValue = judge(best);
  for (let step = 0; step < steps; step++) {
    const spread = 8 * 1e-3 ** random();
    const trial = best.map((w) =>
      random() < 0.5 ? w : Math.min(1e9, Math.max(1e-9, w * Math.exp(spread * (random() - 0.5)))),
    );
    const value = judge(trial);
    if (value >= bestValue) [best, bestValue] = [trial, value];
  }
  return bestValue < 0 ? -Infinity : bestValue;
}

/** Every way of giving each subcarrier a user and a route. Leaving one unused is the same as giving it no power. */
export function* everyAssignment(s: Snapshot): Generator<{ user: Int32Array; relay: Int32Array }> {
  const firstRoute = s.allowDirect ? 0 : 1;
  const routes = s.powerBudgetW.length - firstRoute;
  const pairs = routes * s.users.length;
  for (let code = 0; code < pairs ** s.subcarrierCount; code++) {
    const digits = Int32Array.from({ length: s.subcarrierCount }, (_, n) => Math.floor(code / pairs ** n) % pairs);
    yield {
      user: digits.map((pair) => Math.floor(pair / routes)),
      relay: digits.map((pair) => firstRoute + (pair % routes)),
    };
  }
}

export function guaranteedUsers(s: Snapshot): number[] {
  return s.users.flatMap(({ utility }, m) => (utility.kind === 'rate-constrained' ? [m] : []));
}
