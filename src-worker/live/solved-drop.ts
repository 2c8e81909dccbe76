import { UNUSED, type Allocation, type AllocatorChoice } from '#shared/allocation/allocation';
import { isGuarantee } from '#shared/allocation/utility';
import type { Cell } from '#shared/project/scenario';
import { networkOf } from '../radio/network';
import { networkShareOfBest, solverFor } from '../study/drops';
import { carriesData, type ScoredUser, type SolvedNetwork } from '../study/solve';

export interface DropRequest {
  cell: Cell;
  seed: number;
  dropIndex: number;
  allocator: AllocatorChoice;
}

export interface ServedUser extends Omit<ScoredUser, 'utility'> {
  /** Null for a user with no guarantee. */
  guaranteedBps: number | null;
  /** The route with the most subcarriers comes first. `share` is of its cell's, and a base station's route is direct. */
  routes: { node: number; subcarriers: number; share: number }[];
}

export interface SolvedCell {
  /** Its users and nodes are numbered as in the whole drop. */
  allocation: Allocation;
  /** Of each block, under time sharing. */
  slices: number;
  throughputBps: number;
}

/** One drop with its allocation, without the channel gains. */
export interface SolvedDrop {
  /** The active ones. */
  users: ServedUser[];
  /** The base stations, then the relays that are on. */
  nodes: { id: string; name: string; cellIndex: number }[];
  /** One for each base station. */
  cells: SolvedCell[];
  utility: number;
  throughputBps: number;
  /** Null where the bound does not apply. */
  shareOfBest: number | null;
  /** Whether any allocation meets every guarantee, as far as `certified` can tell. */
  guarantees: 'possible' | 'impossible' | 'not-found';
}

function routesByUser(cells: SolvedCell[], userCount: number): ServedUser['routes'][] {
  const routes = Array.from({ length: userCount }, (): ServedUser['routes'] => []);
  for (const { allocation } of cells) {
    allocation.user.forEach((user, subcarrier) => {
      if (!carriesData(allocation, subcarrier)) return;
      const node = allocation.relay[subcarrier];
      let route = routes[user].find((each) => each.node === node);
      if (!route) routes[user].push((route = { node, subcarriers: 0, share: 0 }));
      route.share = ++route.subcarriers / allocation.user.length;
    });
  }
  return routes.map((each) => each.sort((a, b) => b.subcarriers - a.subcarriers));
}

export function solveDrop({ cell, seed, dropIndex, allocator }: DropRequest): SolvedDrop {
  const solve = solverFor(cell, seed, dropIndex);
  const certified = solve({ id: 'certified' });
  return solvedDropOf(cell, allocator.id === 'certified' ? certified : solve(allocator), certified);
}

export function solvedDropOf(cell: Cell, solved: SolvedNetwork, certified = solved): SolvedDrop {
  const { transmitters } = networkOf(cell);
  const cells = solved.cells.map(({ allocation, score }, index): SolvedCell => {
    const firstUser = solved.users.findIndex(({ cellIndex }) => cellIndex === index);
    const nodes = transmitters.filter(({ cellIndex }) => cellIndex === index);
    return {
      allocation: {
        ...allocation,
        user: allocation.user.map((user) => (user === UNUSED ? user : firstUser + user)),
        relay: allocation.relay.map((node) => nodes[node].index),
      },
      slices: allocation.user.length / cell.radio.subcarrierCount,
      throughputBps: score.throughputBps,
    };
  });
  const routes = routesByUser(cells, solved.users.length);
  const allMet = [solved, certified].some(({ users }) => users.every(({ unmet }) => !unmet));
  return {
    users: solved.users.map(({ utility, ...user }, index) => ({
      ...user,
      guaranteedBps: isGuarantee(utility) ? utility.minBps : null,
      routes: routes[index],
    })),
    nodes: transmitters.map(({ node: { id, name }, cellIndex }) => ({ id, name, cellIndex })),
    cells,
    utility: solved.utility,
    throughputBps: solved.throughputBps,
    shareOfBest: networkShareOfBest(solved, certified),
    guarantees: allMet ? 'possible' : certified.guaranteesInfeasible ? 'impossible' : 'not-found',
  };
}
