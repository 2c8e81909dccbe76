/** What holds in every drop of a case. */
import { isGuarantee } from '#shared/allocation/utility';
import type { UserClass } from '#shared/project/items';
import { hasSubscribers, type Cell } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { conditionsOf } from '#shared/study/fingerprint';
import type { Homes, StudyCase } from '#shared/study/result';
import { dbmToW } from '#shared/units';
import { networkOf } from '../radio/network';
import { classOf, drawUsers } from '../radio/users';
import { cellWarnings } from '../radio/warnings';
import { serviceOf } from '../service/service';

export type CaseFacts = Omit<StudyCase, 'rows' | 'overloadedDrops' | 'value'>;

export function classesInUse({ classes, fixedUsers, spreadCounts, zones }: Cell): UserClass[] {
  const drawn = [...spreadCounts, ...zones.flatMap(({ counts }) => counts)].filter(({ count }) => count > 0);
  const used = new Set([...drawn, ...fixedUsers].map(({ classId }) => classId));
  return classes.filter(({ id }) => used.has(id));
}

function homesOf(users: UserService[], loads: Pick<Homes, 'downLoad' | 'upLoad'>[]): Homes {
  const count = (test: (user: UserService) => boolean): number => users.filter(test).length;
  return {
    total: count(({ status }) => status !== null),
    served: count(({ served }) => served),
    needSurvey: count(({ served, status }) => served && status === 'survey'),
    turnedAway: count(({ reason }) => reason === 'cell-full'),
    downLoad: Math.max(...loads.map(({ downLoad }) => downLoad)),
    upLoad: Math.max(...loads.map(({ upLoad }) => upLoad)),
  };
}

/** Of the network, and of each cell. Null without subscribers. */
function homesIn(cell: Cell): { network: Homes; cells: Homes[] } | null {
  if (!hasSubscribers(cell)) return null;
  const { users, cells } = serviceOf(cell, { neededHeights: false });
  return {
    network: homesOf(users, cells),
    cells: cells.map((each) =>
      homesOf(
        users.filter((user) => user.cell === each.id),
        [each],
      ),
    ),
  };
}

export function factsOf(cell: Cell): CaseFacts {
  const users = drawUsers(cell, 0, 0);
  const guaranteed = users.flatMap(({ id, name, fixed, classId }) => {
    const { utility } = classOf(cell, classId);
    return isGuarantee(utility) ? [{ id, name, fixed, minBps: utility.minBps }] : [];
  });
  const { baseStations, transmitters } = networkOf(cell);
  const homes = homesIn(cell);
  return {
    scenarioId: cell.id,
    name: cell.name,
    users: users.length,
    guaranteedUsers: guaranteed.length,
    ...(homes && { homes: homes.network }),
    classes: classesInUse(cell).map(({ id, name, utility }) => ({
      id,
      name,
      users: users.filter(({ classId }) => classId === id).length,
      minBps: isGuarantee(utility) ? utility.minBps : null,
    })),
    ...(baseStations.length > 1 && {
      cells: baseStations.map(({ id, name }, index) => ({ id, name, ...(homes && { homes: homes.cells[index] }) })),
    }),
    fixedGuarantees: guaranteed.filter(({ fixed }) => fixed).map(({ fixed, ...user }) => user),
    nodes: transmitters.map(({ node: { id, name, powerDbm } }) => ({ id, name, budgetW: dbmToW(powerDbm) })),
    warnings: [...(users.length === 0 ? ['There are no users.'] : []), ...cellWarnings(cell)],
    conditions: conditionsOf(cell),
  };
}
