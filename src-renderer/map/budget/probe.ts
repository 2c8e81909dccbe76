import { formatPlace } from '../place-text';
import type { Point } from '#shared/geo/plane';
import type { GeoPosition } from '#shared/geo/earth';
import { activeRelays, type Cell } from '#shared/project/scenario';
import { classReceiver } from '#worker/coverage/coverage';
import { backhaulBudget, bestRelay, routeBudget, type RouteBudget } from '#worker/coverage/link-budget';
import type { SolvedDrop } from '#worker/live/solved-drop';
import { userReceiver, type Receiver } from '#worker/radio/link';
import { classOf } from '#worker/radio/users';
import type { Probe } from '../store';

export interface ProbeResult {
  title: string;
  budget: RouteBudget;
  /** From the base station to what was probed. */
  route: Point[];
  /** The node of the best route; null for a backhaul, which has no choice of route. */
  bestNodeId: string | null;
}

interface Setting {
  cell: Cell;
  origin: GeoPosition | null;
  drop: SolvedDrop | null;
  /** Assumed at a bare point. */
  classId: string;
}

function toReceiver(cell: Cell, receiver: Receiver, end: Point, title: string, nodeId?: string): ProbeResult {
  const best = bestRelay(cell, receiver);
  const asked = activeRelays(cell).find(({ id }) => id === nodeId);
  const relay = nodeId === cell.baseStation.id ? null : (asked ?? best);
  return {
    title,
    budget: routeBudget(cell, receiver, relay),
    route: relay ? [cell.baseStation, relay, end] : [cell.baseStation, end],
    bestNodeId: (best ?? cell.baseStation).id,
  };
}

/** Null when what was probed is gone. */
export function resolveProbe(probe: Probe, { cell, origin, drop, classId }: Setting): ProbeResult | null {
  if (probe.kind === 'point') {
    const title = `${classOf(cell, classId).name} user at ${formatPlace(origin, probe.at)}`;
    const { xM, yM } = probe.at;
    return toReceiver(cell, { ...classReceiver(cell, classId), xM, yM }, { xM, yM }, title, probe.nodeId);
  }
  if (probe.kind === 'backhaul') {
    const relay = cell.relays.find(({ id }) => id === probe.nodeId);
    if (!relay) return null;
    const title = `${cell.baseStation.name} to ${relay.name}`;
    return { title, budget: backhaulBudget(cell, relay), route: [cell.baseStation, relay], bestNodeId: null };
  }
  const user =
    cell.fixedUsers.find(({ id }) => id === probe.userId) ??
    drop?.users.find(({ id, fixed }) => id === probe.userId && !fixed);
  const userClass = cell.classes.find(({ id }) => id === user?.classId);
  return user && userClass ? toReceiver(cell, userReceiver(user, userClass), user, user.name, probe.nodeId) : null;
}
