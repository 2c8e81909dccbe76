/** From what was clicked on the map to the route that the link card shows. */
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { isInputError } from '#shared/errors';
import type { Point } from '#shared/geo/plane';
import type { LinkProfile } from '#shared/links/profile';
import type { FixedUser, Relay } from '#shared/project/items';
import { activeRelays, baseStationsOf } from '#shared/project/scenario';
import { demandOf } from '#shared/service/plans';
import { linkProfile } from '#worker/links/profile';
import { backhaulBudget, routeBudget, type HopBudget, type RouteBudget } from '#worker/links/route-budget';
import { baseStationFor } from '#worker/radio/network';
import { classOf } from '#worker/radio/users';
import { useDropStore } from '../live/drop-store';
import { formatPlace } from '../map/place-text';
import type { Accents } from '../map/scene';
import { useMapStore, type Probe } from '../map/store';
import { useProjectStore } from '../state/project';

export interface ProbedRoute {
  budget: RouteBudget;
  /** The nodes that it could come from. */
  choices: { value: string; label: string }[];
}

export interface Probed {
  title: string;
  end: Point;
  /** Null when it cannot be worked out, and `fault` then says why. */
  route: ProbedRoute | null;
  fault: string | null;
}

export interface Probing {
  /** Null when nothing is probed, or it is gone. */
  probed: ComputedRef<Probed | null>;
  /** Of a relayed route, the hop whose profile is shown. */
  shownHop: ShallowRef<'backhaul' | 'access'>;
  hop: ComputedRef<HopBudget | null>;
  profile: ComputedRef<LinkProfile | null>;
  /** From the base station to what was probed. */
  corners: ComputedRef<Point[]>;
  marked: ComputedRef<Accents['probedHop']>;
}

function attempt(title: string, end: Point, work: () => ProbedRoute): Probed {
  try {
    return { title, end, route: work(), fault: null };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { title, end, route: null, fault: error.message };
  }
}

export function useProbing(): Probing {
  const plan = useProjectStore();
  const map = useMapStore();
  const drops = useDropStore();

  function toUser(user: Omit<FixedUser, 'locked'>, title: string, end: Point, serverId?: string): Probed {
    const { cell } = plan;
    const isJudged = 'locked' in user || demandOf(classOf(cell, user.classId)) !== null;
    return attempt(title, end, () => {
      const budget = routeBudget(cell, user, { serverId, asLayers: !isJudged });
      const stations = baseStationsOf(cell);
      const direct = stations.map(({ id, name }) => ({
        value: id,
        label: `Direct${stations.length > 1 ? ` from ${name}` : ''}${cell.radio.allowDirect ? '' : ', not allowed'}`,
      }));
      const relayed = activeRelays(cell).map(({ id, name }) => ({ value: id, label: `Through ${name}` }));
      const choices = [...direct, ...relayed];
      for (const choice of choices) if (choice.value === budget.bestServerId) choice.label += ' (best)';
      return { budget, choices };
    });
  }

  function toRelay(relay: Relay, title: string, serverId?: string): Probed {
    const { cell } = plan;
    return attempt(title, relay, () => {
      const own = baseStationFor(cell, relay);
      const choices = baseStationsOf(cell).map(({ id, name }) => ({
        value: id,
        label: `From ${name}${id === own.id ? ' (its own)' : ''}`,
      }));
      return { budget: backhaulBudget(cell, { ...relay, baseStationId: serverId ?? own.id }), choices };
    });
  }

  function resolve(probe: Probe): Probed | null {
    const { cell, project } = plan;
    if (probe.kind === 'point') {
      const { id: classId, name, heightM } = classOf(cell, map.classId);
      const { xM, yM } = probe.at;
      const title = `${name} user at ${formatPlace(project.origin, probe.at)}`;
      return toUser({ id: '', name: 'the point', xM, yM, heightM, classId }, title, { xM, yM }, probe.nodeId);
    }
    if (probe.kind === 'backhaul') {
      const relay = cell.relays.find(({ id }) => id === probe.siteId);
      if (relay) return toRelay(relay, `Backhaul of ${relay.name}`, probe.nodeId);
      const site = project.candidates.find(({ id }) => id === probe.siteId);
      if (!site) return null;
      return toRelay(
        { ...cell.relayDefaults, ...site, enabled: true },
        `Backhaul of a relay at ${site.name}`,
        probe.nodeId,
      );
    }
    const user =
      cell.fixedUsers.find(({ id }) => id === probe.userId) ??
      drops.drop?.users.find(({ id, fixed }) => id === probe.userId && !fixed);
    if (!user || !cell.classes.some(({ id }) => id === user.classId)) return null;
    return toUser(user, `Link to ${user.name}`, user, probe.nodeId);
  }

  const probed = computed(() => map.probe && resolve(map.probe));
  const shownHop = shallowRef<'backhaul' | 'access'>('access');
  watch(
    () => map.probe,
    () => (shownHop.value = 'access'),
  );
  const hops = computed(() => probed.value?.route?.budget.hops.slice(0, 2) ?? []);
  const hop = computed(() => hops.value.find(({ link }) => link.kind === shownHop.value) ?? hops.value.at(0) ?? null);
  const profile = computed(() => hop.value && linkProfile(plan.cell, hop.value.link.from, hop.value.link.to));
  return {
    probed,
    shownHop,
    hop,
    profile,
    marked: computed(
      () => hop.value && { ends: [hop.value.link.from, hop.value.link.to], obstacle: profile.value?.obstacle ?? null },
    ),
    corners: computed(() => (probed.value ? [...hops.value.map(({ link }) => link.from), probed.value.end] : [])),
  };
}
