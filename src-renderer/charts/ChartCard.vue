<script setup lang="ts">
import { FileSpreadsheet, ImageDown } from '@lucide/vue';
import { shallowRef, useTemplateRef, watchPostEffect } from 'vue';
import { Chart, type ChartDefinition } from '#shared/presentation/charts/chart';
import ResultCard from '../study/ResultCard.vue';
import { saveCsv, saveExport } from '../study/save';
import IconButton from '../ui/IconButton.vue';
import { screenPalette } from './palette';
import { chartPng } from './picture';

const props = defineProps<{ chart: ChartDefinition }>();
const canvas = useTemplateRef('canvas');
const fontsLoaded = shallowRef(false);
void document.fonts.ready.then(() => (fontsLoaded.value = true));

watchPostEffect((onCleanup) => {
  if (!canvas.value || !fontsLoaded.value) return;
  const config = props.chart.config(screenPalette());
  const options = { ...config.options, responsive: true, maintainAspectRatio: false };
  const drawn = new Chart(canvas.value, { ...config, options });
  onCleanup(() => drawn.destroy());
});
</script>

<template>
  <ResultCard :title="chart.title" :caption="chart.caption">
    <template #actions>
      <slot />
      <IconButton
        :icon="ImageDown"
        :label="`Save “${chart.title}” as a picture`"
        @click="saveExport(chart.id, 'png', () => chartPng(chart))"
      />
      <IconButton
        :icon="FileSpreadsheet"
        :label="`Save “${chart.title}” as CSV`"
        @click="saveCsv(chart.id, chart.table)"
      />
    </template>
    <div class="plot" :style="{ minHeight: `${chart.heightEm}em` }">
      <canvas ref="canvas" role="img" :aria-label="`${chart.title}. ${chart.caption}`" />
    </div>
  </ResultCard>
</template>

<style scoped>
.plot {
  position: relative;
  flex: 1;
  font-size: var(--text-small);
}

/* Out of the flow, or the canvas would keep the card from shrinking. */
canvas {
  position: absolute;
}
</style>
