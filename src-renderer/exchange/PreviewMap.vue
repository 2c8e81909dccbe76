<script setup lang="ts">
import { Maximize } from '@lucide/vue';
import DragPan from 'ol/interaction/DragPan';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom';
import OlMap from 'ol/Map';
import View from 'ol/View';
import { computed, onMounted, onScopeDispose, useTemplateRef, watch } from 'vue';
import type { ImportPreview } from '#worker/exchange/import/preview';
import { kindsText } from '#shared/presentation/exchange/summary';
import { planeProjection } from '../map/background/projection';
import { canvasLayer, type Painter } from '../map/paint/canvas-layer';
import { palette } from '../map/paint/palette';
import { Pen } from '../map/paint/pen';
import { useProjectStore } from '../state/project';
import IconButton from '../ui/IconButton.vue';
import { previewExtent, previewLayers } from './preview-scene';

const props = defineProps<{ preview: ImportPreview }>();
const plan = useProjectStore();
const surface = useTemplateRef('surface');
/** Top, right, bottom and left. The key lies along the bottom. */
const FIT_PADDING_PX = [24, 32, 52, 32];

const view = new View({
  projection: planeProjection(null),
  center: [0, 0],
  resolution: 10,
  minResolution: 0.05,
  enableRotation: false,
});
const map = new OlMap({ view, controls: [], interactions: [new DragPan(), new MouseWheelZoom()] });

const layers = computed(() => previewLayers(props.preview, plan.cell));
for (const name of ['backdrop', 'present', 'imported'] as const) {
  const painter = computed((): Painter => {
    const [colours, paint] = [palette.value, layers.value[name]];
    return (context, viewport) => paint(new Pen(context, viewport, colours));
  });
  map.addLayer(canvasLayer(painter, `preview-${name}`));
}

function fit(): void {
  view.fit(previewExtent(props.preview, plan.cell), { padding: FIT_PADDING_PX });
}

map.on('change:size', fit);
watch(() => props.preview, fit);
onMounted(() => map.setTarget(surface.value ?? undefined));
onScopeDispose(() => map.dispose());
</script>

<template>
  <div class="preview-map">
    <div
      ref="surface"
      class="surface"
      role="img"
      :aria-label="`Map of ${kindsText(preview.items) || 'no rows'} from the file`"
    />
    <p class="key floating small muted">From the file in full colour, the present plan faded</p>
    <div class="fit floating"><IconButton :icon="Maximize" label="Show everything" @click="fit" /></div>
  </div>
</template>

<style scoped>
.preview-map {
  position: relative;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--canvas);
}

.surface {
  position: absolute;
  inset: 0;
  cursor: grab;
}

.surface :deep(.preview-present) {
  opacity: 0.3;
}

.key {
  position: absolute;
  bottom: 0.5rem;
  left: 0.5rem;
  padding: 0.125rem 0.5rem;
  pointer-events: none;
}

.fit {
  position: absolute;
  top: 0.5rem;
  right: 0.5rem;
}
</style>
