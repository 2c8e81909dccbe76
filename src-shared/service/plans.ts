/** What subscribers buy, and the class that follows from it. */
import { isGuarantee, type Utility } from '../allocation/utility';
import type { Plan, UserClass } from '../project/items';
import { CLASS_COLOURS, TERMINAL_PRESETS } from '../project/presets';
import { activeUsersPerDrop, type Cell } from '../project/scenario';

export const STARTING_PLAN: Plan = { downBps: 25e6, upBps: 3e6, contention: 20 };

/** A guarantee with no plan asks for its rate down, nothing up, and all the time. */
export function demandOf({ plan, utility }: UserClass): Plan | null {
  return plan ?? (isGuarantee(utility) ? { downBps: utility.minBps, upBps: 0, contention: 1 } : null);
}

/** Close to proportional fairness, which is what a base station's scheduler aims at. A drop caps it at the plan. */
export function utilityFor(plan: Plan): Utility {
  return { kind: 'logarithmic', weight: 1, scaleBps: plan.downBps / 10 };
}

/** False once an expert has given the class a curve of its own. Its weight is its own either way. */
export function utilityFollowsPlan({ plan, utility }: UserClass): boolean {
  return !!plan && JSON.stringify({ ...utilityFor(plan), ...utility, weight: 1 }) === JSON.stringify(utilityFor(plan));
}

/** A class that gets its first plan moves outdoors, onto the roof, unless it has such an antenna already. */
export function withPlan(userClass: UserClass, plan: Plan): UserClass {
  if (userClass.plan) {
    if (!utilityFollowsPlan(userClass)) return { ...userClass, plan };
    return { ...userClass, plan, utility: { ...utilityFor(plan), weight: userClass.utility.weight } };
  }
  const onRoof = userClass.buildingLossDb === 0 && userClass.heightM >= TERMINAL_PRESETS.fixed.values.heightM;
  return { ...userClass, ...(!onRoof && TERMINAL_PRESETS.fixed.values), plan, utility: utilityFor(plan) };
}

export function homeClass(plan: Plan, own: Partial<UserClass> = {}): UserClass {
  const identity = { id: 'home', name: 'Home', colour: CLASS_COLOURS[0] };
  return { ...identity, utility: utilityFor(plan), ...TERMINAL_PRESETS.fixed.values, plan, ...own };
}

/** A home then has fewer than the ten samples that its own figure needs once in 200 times. */
const SAMPLES_PER_HOME = 20;
/** Of all users together, which keeps a large network's busy hour to seconds. */
const MOST_SAMPLES = 10_000;
const MOST_DROPS = 2000;

/** Enough drops for each home to have a busy-hour speed of its own, where that is quick, and at least the study's. */
export function busyHourDrops(cell: Cell, studyDrops: number): number {
  const inUse = cell.classes.filter(({ id }) => cell.fixedUsers.some(({ classId }) => classId === id));
  const wanted = SAMPLES_PER_HOME * Math.max(1, ...inUse.map(({ plan }) => plan?.contention ?? 1));
  const affordable = Math.min(MOST_DROPS, MOST_SAMPLES / Math.max(1, activeUsersPerDrop(cell)));
  return Math.max(studyDrops, 10 * Math.ceil(Math.min(wanted, affordable) / 10));
}
