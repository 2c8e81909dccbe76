<script setup lang="ts">
import { Maximize } from '@lucide/vue';
import DragPan from 'ol/interaction/DragPan';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom';
import OlMap from 'ol/Map';
import View from 'ol/View';
import { computed, onMounted, onScopeDispose, useTemplateRef, watch } from 'vue';
import type { Bounds } from '#shared/geo/plane';
import { planeProjection } from '../map/background/projection';
import { canvasLayer, type Painter } from '../map/paint/canvas-layer';
import { palette } from '../map/paint/palette';
import { Pen } from '../map/paint/pen';
import IconButton from '../ui/IconButton.vue';

const props = defineProps<{
  /** From the bottom up. The one named `faded` is drawn faintly. */
  layers: Record<string, (pen: Pen) => void>;
  bounds: Bounds;
  label: string;
}>();
const surface = useTemplateRef('surface');
/** Top, right, bottom and left. The key lies along the bottom. */
const FIT_PADDING_PX = [8, 16, 32, 16];

const view = new View({
  projection: planeProjection(null),
  center: [0, 0],
  resolution: 10,
  minResolution: 0.05,
  enableRotation: false,
});
const map = new OlMap({ view, controls: [], interactions: [new DragPan(), new MouseWheelZoom()] });

for (const name of Object.keys(props.layers)) {
  const painter = computed((): Painter => {
    const [colours, paint] = [palette.value, props.layers[name]];
    return (context, viewport) => paint(new Pen(context, viewport, colours));
  });
  map.addLayer(canvasLayer(painter, `preview-${name}`));
}

function fit(): void {
  const { westM, southM, eastM, northM } = props.bounds;
  view.fit([westM, southM, eastM, northM], { padding: FIT_PADDING_PX });
}

map.on('change:size', fit);
watch(() => props.bounds, fit);
onMounted(() => map.setTarget(surface.value ?? undefined));
onScopeDispose(() => map.dispose());
</script>

<template>
  <div class="preview-map">
    <div ref="surface" class="surface" role="img" :aria-label="label" />
    <div class="key floating small muted"><slot /></div>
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

.surface :deep(.preview-faded) {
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
