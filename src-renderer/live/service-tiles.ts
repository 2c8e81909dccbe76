/** The strip of a plan with subscribers. Service draws nothing at random, so its tiles come before any drop is solved. */
import { computed, shallowRef, watch, type ComputedRef } from 'vue';
import { activeRelays, hasSubscribers, type Cell } from '#shared/project/scenario';
import { useServiceStore } from '../service/store';
import { useProjectStore } from '../state/project';
import { useLatestJob } from './latest-job';
import { sameRadio, servedDirect } from './same-radio';
import { homesTile, loadTile, relayHomesTile, type Tile } from './strip-text';

export function useServiceTiles(): ComputedRef<{ homes: Tile; load: Tile; relays: Tile }> {
  const plan = useProjectStore();
  const service = useServiceStore();

  const before = shallowRef<number | null>(null);
  let settled: { cell: Cell; served: number } | null = null;
  watch(
    () => `${plan.loadCount} ${plan.scenario.id}`,
    () => (settled = before.value = null),
  );
  watch(
    [() => service.summary, () => plan.inGesture],
    ([summary, inGesture]) => {
      if (!summary || !service.cell) return;
      if (settled && !sameRadio(settled.cell, service.cell)) before.value = settled.served;
      if (!inGesture && service.current) settled = { cell: service.cell, served: summary.served };
    },
    { immediate: true },
  );

  const relayCount = computed(() => activeRelays(plan.cell).length);
  // Moving a relay leaves this as it is, and anything else waits for the end of its drag.
  const request = computed<{ cell: Cell; neededHeights: boolean } | null>((last) => {
    if (relayCount.value === 0 || !hasSubscribers(plan.cell)) return null;
    const cell = servedDirect(plan.cell);
    if (last && sameRadio(last.cell, cell)) return last;
    return plan.inGesture ? null : { cell, neededHeights: false };
  });
  const direct = useLatestJob('service', request);
  const servedWithout = computed(() =>
    direct.current.value ? direct.result.value?.output.users.filter(({ served }) => served).length : undefined,
  );

  return computed(() => ({
    homes: homesTile(service.summary, before.value),
    load: loadTile(service.summary),
    relays: relayHomesTile(service.summary?.served, servedWithout.value, relayCount.value),
  }));
}
