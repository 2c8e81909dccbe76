import { InputError } from '#shared/errors';
import { formatInteger } from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import type { Relay } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import { activeRelays, usersPerDrop, type Cell } from '#shared/project/scenario';
import type { Snapshot } from '#shared/allocation/snapshot';
import { dbmToW, dbToLinear } from '#shared/units';
import { randomStream, standardNormal, type Random } from '../random';
import { createFader } from './fading';
import {
  accessLink,
  backhaulLink,
  directLink,
  lineOfSightChance,
  pathOf,
  snrPerWattDb,
  usefulSubcarrierHz,
  userReceiver,
  type Link,
} from './link';
import { PATH_LOSS_MODELS } from './path-loss/models';
import { classOf, drawUsers, type DropUser } from './users';

/** One draw of user positions, shadowing and fading. */
export interface Drop {
  /** In the snapshot's order. */
  users: DropUser[];
  /** Node k of the snapshot is relays[k − 1]. */
  relays: Relay[];
  snapshot: Snapshot;
}

export function assertDropFits(cell: Cell): void {
  const users = usersPerDrop(cell);
  const relays = activeRelays(cell).length;
  const gains = cell.radio.subcarrierCount * (users + relays + relays * users);
  const refuse = (size: number, what: string, limit: number, remedy: string): never => {
    const cause = `a drop would hold ${formatInteger(size)} ${what}, and the limit is ${formatInteger(limit)}`;
    throw new InputError(`${cause}. Use fewer ${remedy}.`, `Scenario "${cell.name}"`);
  };
  if (users > LIMITS.usersPerDrop) refuse(users, 'users', LIMITS.usersPerDrop, 'users');
  if (gains > LIMITS.snapshotGains)
    refuse(gains, 'channel gains', LIMITS.snapshotGains, 'subcarriers, users or relays');
}

/** Path loss and shadowing. It takes the same draws whatever the settings, so changing one leaves the fading as it was. */
function drawLossDb(radio: Radio, link: Link, random: Random, receiverShadowing: number | null): number {
  const settings = radio.links[link.kind];
  const model = PATH_LOSS_MODELS[settings.model];
  const path = pathOf(radio, link);
  const sight = random() < lineOfSightChance(radio, link, path) ? 'los' : 'nlos';
  // √ρ·(the user's draw) + √(1 − ρ)·(the link's draw) gives two links to one user the correlation ρ.
  const correlation = receiverShadowing === null ? 0 : radio.shadowingCorrelation;
  const shadowing =
    Math.sqrt(correlation) * (receiverShadowing ?? 0) + Math.sqrt(1 - correlation) * standardNormal(random);
  return model.lossDb(path, sight) + shadowing * (settings.shadowingSigmaDb ?? model.shadowingSigmaDb(path, sight));
}

/** Every draw is keyed by the ids involved, so adding or moving one thing leaves all other draws as they were. */
export function makeDrop(cell: Cell, seed: number, dropIndex: number): Drop {
  assertDropFits(cell);
  const { radio, baseStation } = cell;
  const users = drawUsers(cell, seed, dropIndex);
  const relays = activeRelays(cell);
  const count = radio.subcarrierCount;
  const snapshot: Snapshot = {
    protocol: radio.protocol,
    allowDirect: radio.allowDirect,
    subcarrierCount: count,
    subcarrierHz: usefulSubcarrierHz(radio),
    maxBitsPerHz: radio.maxBitsPerHz ?? Infinity,
    powerBudgetW: Float64Array.from([baseStation, ...relays], (node) => dbmToW(node.powerDbm)),
    users: users.map(({ id, classId }) => ({ id, utility: classOf(cell, classId).utility })),
    direct: new Float64Array(users.length * count),
    backhaul: new Float64Array(relays.length * count),
    access: new Float64Array(relays.length * users.length * count),
  };

  const faders = {
    direct: createFader(radio, radio.links.direct),
    backhaul: createFader(radio, radio.links.backhaul),
    access: createFader(radio, radio.links.access),
  };
  function fill(link: Link, row: number, receiverShadowing: number | null): void {
    const random = randomStream(seed, dropIndex, 'link', link.from.id, link.to.id);
    const meanGain = dbToLinear(snrPerWattDb(radio, link, drawLossDb(radio, link, random, receiverShadowing)));
    faders[link.kind](random, meanGain, snapshot[link.kind], row * count);
  }

  relays.forEach((relay, k) => fill(backhaulLink(baseStation, relay), k, null));
  users.forEach((user, m) => {
    const receiver = userReceiver(user, classOf(cell, user.classId));
    const shadowing = standardNormal(randomStream(seed, dropIndex, 'shadowing', user.id));
    fill(directLink(baseStation, receiver), m, shadowing);
    relays.forEach((relay, k) => fill(accessLink(relay, receiver), k * users.length + m, shadowing));
  });
  return { users, relays, snapshot };
}

/** The allocators' seed for a drop, the same wherever that drop is solved. */
export function allocationSeed(seed: number, dropIndex: number): string {
  return `${seed}:${dropIndex}`;
}
