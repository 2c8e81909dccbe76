/** The link card lies along the foot of the map, and the map makes way so that the link stays in view. */
import { onScopeDispose, watch } from 'vue';
import type { MapView } from '../map/map-view';
import { useMapStore } from '../map/store';
import { useProjectStore } from '../state/project';
import type { Probing } from './probe';

/** The map holds still under the second click of a double one. */
const WAIT_MS = 350;

export function keepClearOfCard(view: MapView, { corners }: Probing, cardTopPx: () => number | undefined): void {
  const plan = useProjectStore();
  const map = useMapStore();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let moved = false;

  function makeWay(): void {
    const topPx = cardTopPx();
    if (topPx !== undefined && !plan.inGesture) moved = view.keepAbove(corners.value, topPx) || moved;
  }

  watch([() => map.probe, () => plan.inGesture], ([probe]) => {
    clearTimeout(timer);
    if (probe) return void (timer = setTimeout(makeWay, WAIT_MS));
    if (moved) view.refit();
    moved = false;
  });
  onScopeDispose(() => clearTimeout(timer));
}
