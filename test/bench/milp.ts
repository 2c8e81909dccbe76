import type { Snapshot } from '#shared/allocation/snapshot';
import { utilityAt } from '#shared/allocation/utility';
import { emptyAssignment, firstRoute, type Assignment } from '#worker/allocation/assignment';
import { routeRateBps, subcarrierSnr } from '#worker/allocation/rate';

/** Where tangents touch a best-effort utility, in multiples of its scale. They overstate it by 0.4% of its weight at most. */
const TANGENTS = [0, 0.17, 0.36, 0.57, 0.8, 1.06, 1.36, 1.72, 2.15, 2.7, 3.5, 4.8, 8];
/** A guarantee that fixed powers cannot meet is missed by as little as possible, and water-filling may then meet it. */
const COST_PER_MBPS_SHORT = 100;

/**
 * The assignment problem at fixed power, in LP format, for best-effort and guaranteed users. The base station spends
 * P₀/N on each subcarrier. A relay spends an equal part of its budget on each of up to ⌈N/K⌉ subcarriers.
 */
export function fixedPowerProgram(snapshot: Snapshot): string {
  const { users, subcarrierCount, powerBudgetW } = snapshot;
  const mostLoad = Math.ceil(subcarrierCount / (powerBudgetW.length - 1));
  const ofSubcarrier = Array.from({ length: subcarrierCount }, (): string[] => []);
  const ofRoute = Array.from(powerBudgetW, (): string[] => []);
  const objective: string[] = [];
  const rows: string[] = [];
  users.forEach(({ utility }, m) => {
    const rateTerms: string[] = [];
    for (let k = firstRoute(snapshot); k < powerBudgetW.length; k++) {
      for (let n = 0; n < subcarrierCount; n++) {
        const snr = subcarrierSnr(snapshot, n, m, k, powerBudgetW[0] / subcarrierCount, powerBudgetW[k] / mostLoad);
        const name = `x_${m}_${k}_${n}`;
        rateTerms.push(`${(routeRateBps(snapshot, k, snr) / 1e6).toFixed(9)} ${name}`);
        ofSubcarrier[n].push(name);
        ofRoute[k].push(name);
      }
    }
    rows.push(`${rateTerms.join(' + ')} - r${m} = 0`);
    if (utility.kind === 'rate-constrained') {
      objective.push(`+ u${m} - ${COST_PER_MBPS_SHORT} s${m}`);
      rows.push(`r${m} + s${m} >= ${utility.minBps / 1e6}`, `u${m} <= ${utility.weight}`);
    } else if (utility.kind === 'best-effort') {
      objective.push(`+ u${m}`);
      for (const z of TANGENTS) {
        const slope = utility.weight * Math.exp(-z);
        const atZero = utilityAt(utility, z * utility.scaleBps) - slope * z;
        rows.push(`u${m} - ${(slope * 1e6) / utility.scaleBps} r${m} <= ${atZero}`);
      }
    } else throw new Error(`The program has no form for ${utility.kind} users.`);
  });
  rows.push(...ofSubcarrier.map((names) => `${names.join(' + ')} <= 1`));
  rows.push(...ofRoute.slice(1).map((names) => `${names.join(' + ')} <= ${mostLoad}`));
  return ['Maximize', objective.join(' '), 'Subject To', ...rows, 'Binary', ...ofSubcarrier.flat(), 'End'].join('\n');
}

export function assignmentOf(snapshot: Snapshot, columns: Record<string, object>): Assignment {
  const assignment = emptyAssignment(snapshot.subcarrierCount);
  for (const [name, column] of Object.entries(columns)) {
    if (!name.startsWith('x_') || !((column as { Primal: number }).Primal > 0.5)) continue;
    const [m, k, n] = name.split('_').slice(1).map(Number);
    assignment.user[n] = m;
    assignment.relay[n] = k;
  }
  return assignment;
}
