<script setup lang="ts">
import { schemeRdBu } from 'd3-scale-chromatic';
import { computed, shallowRef } from 'vue';
import type { Calibration } from '#shared/calibration/result';
import { unchangedParts } from '#shared/exchange/changes';
import { planItems } from '#shared/project/plan-items';
import { pointBounds, type Point } from '#shared/geo/plane';
import { formatInteger } from '#shared/presentation/format';
import { previewLayers } from '../exchange/preview-scene';
import PreviewMap from '../exchange/PreviewMap.vue';
import { squareToShow } from '../map/fit';
import { circle, type Pen } from '../map/paint/pen';
import { useProjectStore } from '../state/project';
import SegmentedControl from '../ui/SegmentedControl.vue';

const props = defineProps<{ calibration: Calibration; from: Point }>();
const plan = useProjectStore();

/** Of measured less predicted loss. Red is where the model is too hopeful. */
const EDGES_DB = [-20, -10, -4, 4, 10, 20];
const COLOURS = [...schemeRdBu[7]].reverse();

const stage = shallowRef<'beforeDb' | 'afterDb'>('beforeDb');

const layers = computed(() => {
  const [{ shown }, predicted] = [props.calibration, stage.value];
  const radiusPx = shown.length > 300 ? 3 : 5;
  const points = (pen: Pen): void => {
    const dots = shown.map((point) => circle(...pen.viewport.pixel(point), radiusPx));
    for (const dot of dots) pen.stroke(dot, { colour: '#6b7280', width: 1.25 });
    shown.forEach((point, at) => {
      pen.fill(dots[at], COLOURS[EDGES_DB.filter((edge) => point.measuredDb - point[predicted] > edge).length]);
    });
  };
  const { project, scenario, cell } = plan;
  const items = planItems(project, scenario).filter(({ kind }) => kind === 'base-station' || kind === 'relay');
  const { backdrop, imported: nodes } = previewLayers({ changes: unchangedParts(project, scenario), items }, cell);
  return { backdrop, points, nodes };
});

const bounds = computed(() => squareToShow([props.from, ...props.calibration.shown].map(pointBounds)));
</script>

<template>
  <div class="error-map">
    <PreviewMap
      :layers
      :bounds
      :label="`Map of ${formatInteger(calibration.shown.length)} measurements, coloured by error`"
    >
      <div class="legend row">
        <span>Too gloomy</span>
        <span class="bands">
          <span v-for="(colour, band) in COLOURS" :key="colour" :style="{ borderColor: colour }">
            <span v-if="band > 0" class="edge">{{ Math.abs(EDGES_DB[band - 1]) }}</span>
          </span>
        </span>
        <span>Too hopeful, dB</span>
      </div>
    </PreviewMap>
    <SegmentedControl
      v-model="stage"
      class="stage"
      label="Error to show"
      :options="{ beforeDb: 'Before', afterDb: 'After' }"
    />
  </div>
</template>

<style scoped>
.error-map {
  position: relative;
  display: grid;
}

.stage {
  position: absolute;
  top: 0.5rem;
  left: 0.5rem;
  box-shadow: var(--shadow-low);
}

.legend {
  white-space: nowrap;
}

.bands {
  display: flex;
  padding-top: 0.25rem;
}

.bands > span {
  width: 1.375rem;
  height: 1.5rem;
  border-top: 0.5rem solid;
}

.edge {
  display: block;
  text-align: center;
  translate: -50%;
}
</style>
