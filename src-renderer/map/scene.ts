/** Everything that is drawn over the background, as plain data. Painting and picking both read it. */
import type { Outcome } from '#shared/presentation/service/summary';
import type { Point, Shape } from '#shared/geo/plane';
import type { Obstacle } from '#shared/links/profile';
import type { BaseStation, Candidate, CoverArea, NoBuildArea, Zone } from '#shared/project/items';
import type { Item } from '#shared/project/plan-items';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import { backhaulOf } from '#worker/links/backhaul';
import type { SolvedDrop } from '#worker/live/solved-drop';
import type { SearchPreview } from '../state/workspace';
import type { Handle } from './editing/handles';
import type { Overlays } from './store';

export interface UserMark extends Point {
  id: string;
  name: string;
  colour: string;
  fixed: boolean;
  locked: boolean;
  /** Null until the drop is solved. */
  rateBps: number | null;
  unmet: boolean;
  /** Of a fixed user, once service is known. */
  outcome?: Outcome | null;
}

export interface LinkMark {
  from: Point & { name: string };
  to: Point & { name: string };
  /** The relay of the route, or the base station for a direct one. */
  nodeId: string;
  /** Null for a backhaul. */
  userId: string | null;
  /** Of all subcarriers. */
  share: number;
  /** Of a backhaul over terrain. */
  obstacle?: Obstacle | null;
  surveyed?: boolean;
}

export type Hit =
  | { kind: 'handle'; item: Zone | NoBuildArea; handle: Handle }
  /** The grip that turns a node's antenna. */
  | { kind: 'aim'; item: BaseStation }
  /** `inside` is true within an area and away from its outline. */
  | { kind: 'item'; item: Pick<Item, 'id' | 'name' | 'locked'>; inside: boolean }
  | { kind: 'drawn-user'; user: UserMark }
  | { kind: 'link'; link: LinkMark };

export interface Scene {
  cell: Cell;
  candidates: readonly Candidate[];
  noBuildAreas: readonly NoBuildArea[];
  coverAreas: readonly CoverArea[];
  users: readonly UserMark[];
  links: readonly LinkMark[];
  /** False while rates and routes are those of an earlier layout. */
  dropIsCurrent: boolean;
  selectedIds: ReadonlySet<string>;
  overlays: Overlays;
}

/** What comes and goes with the pointer, on top of the scene. */
export interface Accents {
  hovered: Hit | null;
  focusedUserId: string | null;
  /** The corners of the route whose budget is shown, from the base station on. */
  probedRoute: Point[];
  /** The hop of it whose profile is shown. */
  probedHop: { ends: Point[]; obstacle: Obstacle | null } | null;
  sketch: Sketch | null;
  searchPreview: SearchPreview | null;
}

export type Sketch =
  | { kind: 'shape'; shape: Shape; label?: string }
  | { kind: 'line'; points: Point[]; label?: string }
  | { kind: 'ghost'; of: 'tower' | 'relay' | 'user' | 'candidate'; at: Point };

const FALLBACK_COLOUR = '#888888';

/** Fixed users stand where the plan has them now; drawn users, where the last solved drop had them. */
export function userMarks(cell: Pick<Cell, 'classes' | 'fixedUsers'>, drop: SolvedDrop | null): UserMark[] {
  const colours = new Map(cell.classes.map(({ id, colour }) => [id, colour]));
  const served = new Map(drop?.users.map((user) => [user.id, user]));
  const drawn = drop?.users.filter((user) => !user.fixed) ?? [];
  return [...drawn, ...cell.fixedUsers].map((user) => ({
    id: user.id,
    name: user.name,
    xM: user.xM,
    yM: user.yM,
    colour: colours.get(user.classId) ?? FALLBACK_COLOUR,
    fixed: 'locked' in user,
    locked: 'locked' in user && user.locked,
    rateBps: served.get(user.id)?.rateBps ?? null,
    unmet: served.get(user.id)?.unmet ?? false,
  }));
}

/** Ends are looked up by id, so that a line follows its relay while the new allocation is on its way. */
export function linkMarks(cell: Cell, drop: SolvedDrop | null): LinkMark[] {
  const relays = cell.relays.filter((relay) => relay.enabled);
  const nodes = new Map([...baseStationsOf(cell), ...relays].map((node) => [node.id, node]));
  const fixedUsers = new Map(drop || cell.surveyedLosses ? cell.fixedUsers.map((user) => [user.id, user]) : []);
  const carried = new Map<string, number>();
  const links: LinkMark[] = [];
  for (const user of drop?.users ?? []) {
    const to = user.fixed ? fixedUsers.get(user.id) : user;
    for (const { node, share } of user.routes) {
      const from = drop && nodes.get(drop.nodes[node].id);
      if (!from || !to) continue;
      carried.set(from.id, (carried.get(from.id) ?? 0) + share);
      links.push({ from, to, nodeId: from.id, userId: user.id, share });
    }
  }
  const backhauls = relays.map((relay) => {
    const { profile, ...ends } = backhaulOf(cell, relay);
    return { ...ends, nodeId: relay.id, userId: null, share: carried.get(relay.id) ?? 0, obstacle: profile?.obstacle };
  });
  // A surveyed link is shown whether or not this drop uses it.
  const surveyed = (cell.surveyedLosses ?? []).flatMap(({ fromId, toId }) => {
    const [from, to] = [nodes.get(fromId), fixedUsers.get(toId)];
    const share = links.find(({ nodeId, userId }) => nodeId === fromId && userId === toId)?.share ?? 0;
    return from && to ? { from, to, nodeId: fromId, userId: toId, share, surveyed: true } : [];
  });
  return [...backhauls, ...links, ...surveyed];
}

/** Handles show on an area that is selected alone and not locked. */
export function reshapable({ cell, noBuildAreas, coverAreas, selectedIds }: Scene): Zone | NoBuildArea | null {
  if (selectedIds.size !== 1) return null;
  return (
    [...cell.zones, ...noBuildAreas, ...coverAreas].find(({ id, locked }) => selectedIds.has(id) && !locked) ?? null
  );
}
