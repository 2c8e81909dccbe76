/** Every link between a scenario's nodes and fixed users, as `relayplan links` lists them. */
import { InputError } from '#shared/errors';
import { distanceM, isSameSite } from '#shared/geo/plane';
import { findPattern } from '#shared/project/antennas';
import type { BaseStation, FixedUser, Relay } from '#shared/project/items';
import { baseStationsOf, type Cell } from '#shared/project/scenario';
import { directionBetween, LinkBudget, relayReceiver, userReceiver, type Link } from '../radio/link';
import { baseStationFor } from '../radio/network';
import { offBeamDb } from '../radio/pattern';
import { classOf } from '../radio/users';
import { userJudge } from '../service/service';
import { groundOf } from '../terrain/ground';
import { terrainPath } from '../terrain/profile';

type Node = BaseStation | Relay;

export interface LinkFigures {
  distanceM: number;
  /** The median, with its correction. */
  lossDb: number;
  /** Null where there is no terrain. */
  sight: boolean | null;
  fresnelClearance: number | null;
  /** Toward each other, as they are aimed: a relay at its base station, and a user at its server. */
  txGainDbi: number;
  rxGainDbi: number;
  surveyed: boolean;
}

export interface ListedLink {
  link: Link;
  /** Where the receiver's antenna points, if that matters to this link. */
  aimedAt: Node | undefined;
}

/** An id wins over a name, and a name may be shared. A relay that is off counts only when it is asked for. */
export function named<Item extends Node | FixedUser>(items: Item[], name: string | undefined, kinds: string): Item[] {
  if (name === undefined) return items.filter((item) => !('enabled' in item) || item.enabled);
  const byId = items.filter(({ id }) => id === name);
  const found = byId.length > 0 ? byId : items.filter((item) => item.name.normalize() === name.normalize());
  if (found.length > 0) return found;
  const known = items.slice(0, 12).map((item) => `"${item.name}"`);
  const has = `${known.join(', ') || 'none'}${items.length > known.length ? ' and more' : ''}`;
  throw new InputError(`there is no ${kinds} with the name or id "${name}"; the scenario has ${has}`);
}

export function listLinks(cell: Cell, only: { from?: string; to?: string } = {}): ListedLink[] {
  const nodes = [...baseStationsOf(cell), ...cell.relays];
  const senders = named(nodes, only.from, 'base station or relay');
  const receivers = named([...cell.relays, ...cell.fixedUsers], only.to, 'relay or fixed user');
  let judge: ReturnType<typeof userJudge> | undefined;
  const ends = receivers.map((item) => {
    if ('enabled' in item) return { relay: item, to: relayReceiver(item), aimedAt: baseStationFor(cell, item) };
    const to = userReceiver(item, classOf(cell, item.classId));
    const serverId = to.antennaId && (judge ??= userJudge(cell, { neededHeights: false }))(item).server;
    return { relay: null, to, aimedAt: nodes.find(({ id }) => id === serverId) };
  });
  return senders.flatMap((from) =>
    ends.flatMap(({ relay, to, aimedAt }): ListedLink[] => {
      const isRelay = 'enabled' in from;
      if (!relay) return [{ link: { kind: isRelay ? 'access' : 'direct', from, to, sight: 'auto' }, aimedAt }];
      const sight = isSameSite(from, aimedAt) ? relay.backhaulSight : 'auto';
      return isRelay ? [] : [{ link: { kind: 'backhaul', from, to, sight }, aimedAt }];
    }),
  );
}

export function linkFigures(cell: Cell, { link, aimedAt }: ListedLink): LinkFigures {
  const { from, to } = link;
  const budget = new LinkBudget(cell, link);
  const ground = groundOf(cell);
  const path = budget.terrain ?? (ground && terrainPath(ground, from, to, cell.radio.frequencyMhz));
  const pattern = findPattern(cell, to.antennaId);
  const offAimDb =
    pattern && aimedAt && !isSameSite(from, aimedAt)
      ? offBeamDb(pattern, directionBetween(cell, to, aimedAt), directionBetween(cell, to, from), true)
      : 0;
  return {
    distanceM: distanceM(from, to),
    lossDb: budget.lossDb(),
    sight: path ? path.fresnelClearance > 0 : null,
    fresnelClearance: path?.fresnelClearance ?? null,
    txGainDbi: budget.txGainDbi,
    rxGainDbi: budget.rxGainDbi - offAimDb,
    surveyed: budget.surveyedLossDb !== undefined,
  };
}
