<script setup lang="ts">
import { Maximize, Minus, Plus } from '@lucide/vue';
import { computed, useTemplateRef, watch } from 'vue';
import { keepClearOfCard } from '../links/clear-of-card';
import LinkCard from '../links/LinkCard.vue';
import { useProbing } from '../links/probe';
import { useDropStore } from '../live/drop-store';
import ServiceLegend from '../service/ServiceLegend.vue';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import TerrainNote from '../terrain/TerrainNote.vue';
import CommandButton from '../ui/CommandButton.vue';
import IconButton from '../ui/IconButton.vue';
import type { MenuEntry } from '../ui/menu';
import { menuEntriesAt } from './editing/menu-entries';
import { useEditing } from './editing/use-editing';
import ScaleImageDialog from './background/ScaleImageDialog.vue';
import { useTileStore } from './background/tile-store';
import { useRelief } from './background/use-relief';
import { KEYBOARD_HELP, TOOL_HINTS } from './hints';
import LayerCard from './layers/LayerCard.vue';
import { useCoverage } from './layers/use-coverage';
import { useMapView } from './map-view';
import MapMenu from './MapMenu.vue';
import MapReadout from './MapReadout.vue';
import MapTooltip from './MapTooltip.vue';
import { useCovered } from './paint/covered';
import { useLayers } from './paint/use-layers';
import type { Accents } from './scene';
import { useMapStore } from './store';
import ToolPalette from './ToolPalette.vue';
import { useScene } from './use-scene';

const TOOLTIP_GAP_PX = 14;
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const map = useMapStore();
const drops = useDropStore();
const tiles = useTileStore();

const view = useMapView(useTemplateRef('surface'), useTemplateRef('scaleBar'));
const { restingViewport } = view;
const scene = useScene();
const coverage = useCoverage(restingViewport);
const relief = useRelief(restingViewport);
const editing = useEditing(view, scene);
const { hovered, pointerAt, cursor, byKeyboard } = editing;

const probing = useProbing();
const { probed } = probing;
const hoveredUserId = computed(() => {
  const hit = hovered.value;
  return hit?.kind === 'drawn-user' ? hit.user.id : hit?.kind === 'item' && 'fixed' in hit.item ? hit.item.id : null;
});
watch(hoveredUserId, (id) => (drops.hoveredUserId = id));

const accents = computed<Accents>(() => ({
  hovered: plan.inGesture ? null : hovered.value,
  focusedUserId: workspace.sidePanel === 'drops' ? drops.focusedUserId : drops.hoveredUserId,
  probedRoute: probing.corners.value,
  probedHop: probing.marked.value,
  sketch: editing.sketch.value,
  searchPreview: workspace.searchPreview,
}));
useLayers(view.map, { scene, accents, coverage, relief, covered: useCovered(useTemplateRef('root')) });
onCommand('view.fit', view.fit, () => workspace.view === 'plan');

const card = useTemplateRef('card');
keepClearOfCard(view, probing, () => card.value?.offsetTop);

const tooltipPlace = computed(() => {
  const viewport = restingViewport.value;
  if (!viewport || !pointerAt.value) return null;
  const [x, y] = viewport.pixel(pointerAt.value);
  const gap = (px: number): string => `${px + TOOLTIP_GAP_PX}px`;
  return {
    ...(x < 0.6 * viewport.widthPx ? { left: gap(x) } : { right: gap(viewport.widthPx - x) }),
    ...(y < 0.75 * viewport.heightPx ? { top: gap(y) } : { bottom: gap(viewport.heightPx - y) }),
  };
});

function menuEntries(event: MouseEvent): MenuEntry[][] {
  const [xM, yM] = view.map.getEventCoordinate(event);
  hovered.value = null;
  return menuEntriesAt(scene.value, { xM, yM }, view.metresPerPx());
}

function closeBudget(): void {
  map.probe = null;
  view.focus();
}
</script>

<template>
  <div ref="root" class="plan-map" :class="{ carded: probed }">
    <MapMenu :entries-for="menuEntries">
      <div class="fill">
        <div
          ref="surface"
          class="fill surface"
          :class="{ pointed: pointerAt && !byKeyboard }"
          role="application"
          aria-label="Map"
          aria-describedby="map-keys"
          tabindex="0"
          :style="{ cursor }"
          :data-centre-m="restingViewport && `${restingViewport.centre.xM} ${restingViewport.centre.yM}`"
          :data-metres-per-px="restingViewport?.metresPerPx"
          @keydown="editing.onKeydown"
          @keyup="editing.onKeyup"
          @pointerleave="editing.onPointerLeave"
          @blur="editing.onBlur"
        />
      </div>
    </MapMenu>
    <p id="map-keys" class="visually-hidden">{{ KEYBOARD_HELP }}</p>
    <span v-if="byKeyboard" class="crosshair" />

    <ToolPalette class="palette" data-covers />
    <LayerCard class="layers" :coverage data-covers />
    <div v-if="probed" ref="card" class="link-dock" data-covers><LinkCard :probing @close="closeBudget" /></div>
    <div class="zoom floating" role="group" aria-label="Zoom" data-covers>
      <IconButton :icon="Plus" label="Zoom in" shortcut="+" @click="view.zoomBy(1)" />
      <IconButton :icon="Minus" label="Zoom out" shortcut="−" @click="view.zoomBy(-1)" />
      <CommandButton command="view.fit" :icon="Maximize" />
    </div>

    <div class="notes" role="status">
      <TerrainNote v-if="map.tool === 'select'" />
      <p v-if="tiles.shown && tiles.fault" class="note floating small warn">{{ tiles.fault }}</p>
      <p v-if="map.tool !== 'select'" class="note hint small">
        {{ TOOL_HINTS[map.tool] }} · Esc {{ map.tool === 'moveImage' ? 'ends' : 'cancels' }}
      </p>
    </div>
    <div class="foot row">
      <div ref="scaleBar" class="plate" data-covers />
      <MapReadout v-if="pointerAt" class="plate" :at="pointerAt" :sites="coverage.sites.value?.grid" />
      <ServiceLegend class="plate" data-covers />
      <p v-if="tiles.shown" class="plate attribution">{{ tiles.shown.attribution || tiles.serverName }}</p>
    </div>

    <MapTooltip v-if="hovered && tooltipPlace && !plan.inGesture" :hit="hovered" :style="tooltipPlace" />
    <ScaleImageDialog v-if="map.scalePoints" :points="map.scalePoints" @close="map.scalePoints = null" />
  </div>
</template>

<style scoped>
.plan-map,
.fill {
  position: absolute;
  inset: 0;
}

.plan-map {
  --edge: 0.625rem;
  /* What the link card takes. */
  --foot: 0rem;
  overflow: hidden;
  background: var(--canvas);
}

.surface {
  outline: 0;
  user-select: none;
  touch-action: none;
}

/* An outline would be hidden under the canvases. */
.surface:focus-visible:not(.pointed)::after {
  position: absolute;
  inset: 0;
  box-shadow: inset 0 0 0 2px var(--accent);
  content: '';
  pointer-events: none;
}

:root[data-theme='dark'] .surface :deep(.tiles) {
  filter: brightness(0.55) saturate(0.7);
}

.crosshair {
  position: absolute;
  top: 50%;
  left: 50%;
  width: 1.75rem;
  height: 1.75rem;
  background:
    linear-gradient(var(--accent), var(--accent)) center / 100% 2px no-repeat,
    linear-gradient(var(--accent), var(--accent)) center / 2px 100% no-repeat;
  filter: drop-shadow(0 0 1px var(--surface));
  transform: translate(-50%, -50%);
  pointer-events: none;
}

.palette,
.layers {
  position: absolute;
  top: var(--edge);
  max-height: calc(100% - 2.75rem);
}

.palette {
  left: var(--edge);
}

.layers {
  right: var(--edge);
  z-index: 1;
}

/* Clear of the zoom buttons. */
.layers {
  max-height: calc(100% - 9.25rem - var(--foot));
}

.plan-map.carded {
  --foot: clamp(15.5rem, 34vh, 22rem);
}

.link-dock {
  position: absolute;
  inset: auto var(--edge) var(--edge) 3.625rem;
  z-index: 1;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: calc(var(--foot) - var(--edge));
}

.zoom {
  position: absolute;
  right: var(--edge);
  bottom: calc(2.125rem + var(--foot));
  display: grid;
  padding: 0.125rem;
}

.notes {
  position: absolute;
  inset: auto 3.5rem calc(2.25rem + var(--foot));
  display: grid;
  justify-items: center;
  gap: 0.25rem;
  pointer-events: none;
}

/* Above the legend of the homes, and clear of the tools when the list of homes makes them wrap. */
.plan-map:has(.foot .legend) .notes {
  margin: 0 0 1rem 2.25rem;
}

.note {
  padding: 0.25rem 0.75rem;
  border-radius: 1rem;
  text-align: center;
}

.hint {
  background: var(--text);
  color: var(--surface);
}

.foot {
  position: absolute;
  inset: auto var(--edge) calc(0.375rem + var(--foot));
  flex-wrap: wrap;
  align-items: end;
  gap: 0.125rem 0.375rem;
  font-size: 0.6875rem;
  pointer-events: none;
}

.carded .foot {
  left: 3.625rem;
}

.plate {
  max-width: 100%;
  padding: 0.125rem 0.375rem;
  border-radius: 0.25rem;
  background: color-mix(in srgb, var(--canvas) 88%, transparent);
  white-space: nowrap;
}

.attribution {
  margin-left: auto;
  white-space: normal;
  overflow-wrap: anywhere;
}

.foot :deep(.ol-scale-line-inner) {
  border: 1.5px solid var(--text);
  border-top: 0;
  line-height: 1.35;
  text-align: center;
}
</style>
