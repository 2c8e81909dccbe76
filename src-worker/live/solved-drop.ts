import { shareOfBest, type Allocation, type AllocatorChoice } from '#shared/allocation/allocation';
import type { Cell } from '#shared/project/scenario';
import { isGuarantee } from '#shared/allocation/utility';
import { allocate } from '../allocation/allocate';
import { allocationSeed, makeDrop } from '../radio/drop';
import type { DropUser } from '../radio/users';
import { carriesData } from './figures';

export interface DropRequest {
  cell: Cell;
  seed: number;
  dropIndex: number;
  allocator: AllocatorChoice;
}

export interface ServedUser extends DropUser {
  rateBps: number;
  /** Null for a user with no guarantee. */
  guaranteedBps: number | null;
  unmet: boolean;
  /** The route with the most subcarriers comes first. Node 0 is the direct route. */
  routes: { node: number; subcarriers: number }[];
}

/** One drop with its allocation, without the channel gains. */
export interface SolvedDrop {
  users: ServedUser[];
  /** The base station, then the relays that are on. */
  nodes: { id: string; name: string }[];
  allocation: Allocation;
  utility: number;
  throughputBps: number;
  /** Null where the bound does not apply. */
  shareOfBest: number | null;
  /** Whether any allocation meets every guarantee, as far as `certified` can tell. */
  guarantees: 'possible' | 'impossible' | 'not-found';
}

function routesByUser(allocation: Allocation, userCount: number): ServedUser['routes'][] {
  const routes = Array.from({ length: userCount }, (): ServedUser['routes'] => []);
  allocation.user.forEach((user, subcarrier) => {
    if (!carriesData(allocation, subcarrier)) return;
    const node = allocation.relay[subcarrier];
    const route = routes[user].find((each) => each.node === node);
    if (route) route.subcarriers++;
    else routes[user].push({ node, subcarriers: 1 });
  });
  return routes.map((each) => each.sort((a, b) => b.subcarriers - a.subcarriers));
}

export function solveDrop({ cell, seed, dropIndex, allocator }: DropRequest): SolvedDrop {
  const { users, relays, snapshot } = makeDrop(cell, seed, dropIndex);
  const certified = allocate(snapshot, { id: 'certified' }, allocationSeed(seed, dropIndex));
  const { allocation, score } =
    allocator.id === 'certified' ? certified : allocate(snapshot, allocator, allocationSeed(seed, dropIndex));
  const routes = routesByUser(allocation, users.length);
  const unmet = new Set(score.unmet);
  const allMet = unmet.size === 0 || certified.score.unmet.length === 0;
  return {
    users: users.map((user, index) => {
      const { utility } = snapshot.users[index];
      const guaranteedBps = isGuarantee(utility) ? utility.minBps : null;
      return { ...user, rateBps: score.ratesBps[index], guaranteedBps, unmet: unmet.has(index), routes: routes[index] };
    }),
    nodes: [cell.baseStation, ...relays].map(({ id, name }) => ({ id, name })),
    allocation,
    utility: score.utility,
    throughputBps: score.throughputBps,
    shareOfBest: shareOfBest(score, certified),
    guarantees: allMet ? 'possible' : certified.certificate?.guaranteesInfeasible ? 'impossible' : 'not-found',
  };
}
