import { MOST_SHORTFALLS, type Figures, type Shortfall, type Target } from '#shared/placement/schema';
import { missedGoals } from '#shared/placement/target';
import type { Cell } from '#shared/project/scenario';
import { isGuarantee, typicalRateBps, type Utility } from '#shared/allocation/utility';
import { classOf, drawUsers, type DropUser } from '../radio/users';
import { EDGE_SHARE } from './figures';
import type { SolvedDrop } from './solve-drops';

/** A rate, and the share of drops in which a user has to get it. */
interface Need {
  rateBps: number;
  share: number;
}

/** Where no share is asked for, a guarantee that fails more often than this is still worth a word. */
const USUAL_GUARANTEE_SHARE = 0.95;

/** A utility target asks nothing of any one user, so it names those who get their typical rate in under half of the drops. */
function needsOf(utility: Utility, target: Target, figures: Figures): Need[] {
  const needs = missedGoals(figures, target).flatMap(({ measure, least }): Need[] => {
    if (measure === 'edgeRateBps') return [{ rateBps: least, share: 1 - EDGE_SHARE }];
    return measure === 'utility' ? [{ rateBps: typicalRateBps(utility), share: 0.5 }] : [];
  });
  if (!isGuarantee(utility)) return needs;
  return [{ rateBps: utility.minBps, share: target.guaranteesMet ?? USUAL_GUARANTEE_SHARE }, ...needs];
}

/** Drawn users of one class and zone are alike, and differ only in the number that ends their id and name. */
function groupsOf(users: DropUser[]): { name: string; classId: string; members: number[] }[] {
  const groups = new Map<string, ReturnType<typeof groupsOf>[number]>();
  users.forEach(({ id, name, classId, fixed }, index) => {
    const key = fixed ? id : id.replace(/\d+$/, '');
    const group = groups.get(key) ?? { name: fixed ? name : name.replace(/ \d+$/, ''), classId, members: [] };
    group.members.push(index);
    groups.set(key, group);
  });
  return [...groups.values()];
}

/** The users who do not get what their guarantee, or a missed target, asks for them. The worst served come first. */
export function shortfallsOf(cell: Cell, drops: SolvedDrop[], figures: Figures, target: Target): Shortfall[] {
  const shortfalls = groupsOf(drawUsers(cell, 0, 0)).flatMap(({ name, classId, members }) => {
    const countWith = (neededBps: number): number =>
      drops.reduce((sum, { ratesBps }) => sum + members.filter((user) => ratesBps[user] >= neededBps).length, 0);
    const shareWith = (neededBps: number): number => countWith(neededBps) / countWith(0);
    const need = needsOf(classOf(cell, classId).utility, target, figures).find(
      ({ rateBps, share }) => shareWith(rateBps) < share,
    );
    return need ? [{ name, users: members.length, neededBps: need.rateBps, shareServed: shareWith(need.rateBps) }] : [];
  });
  return shortfalls.sort((a, b) => a.shareServed - b.shareServed).slice(0, MOST_SHORTFALLS);
}
