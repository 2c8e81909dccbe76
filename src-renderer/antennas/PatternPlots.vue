<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed } from '#shared/presentation/format';
import type { Pattern } from '#shared/project/antennas';
import { figuresOf } from '#worker/antennas/figures';
import { directionOfAngles, horizontalDb, offBeamDb, verticalDb } from '#worker/radio/pattern';
import PolarPlot from './PolarPlot.vue';

const LEVEL = directionOfAngles(0, 0);

const props = defineProps<{ pattern: Pattern }>();

/** A parametric pattern has no back half of its own, so there the plot shows what the link budget uses. */
function verticalCutDb(belowDeg: number): number {
  const { pattern } = props;
  if (pattern.kind === 'measured') return verticalDb(pattern, belowDeg);
  return offBeamDb(pattern, LEVEL, directionOfAngles(0, belowDeg));
}

function sided(angleDeg: number, positive: string, negative: string): string {
  return angleDeg === 0 ? '0°' : `${Math.abs(angleDeg)}° ${angleDeg > 0 ? positive : negative}`;
}

const facts = computed(() => {
  const { gainDbi, frequencyMhz } = props.pattern;
  const { horizontalBeamwidthDeg, verticalBeamwidthDeg, electricalTiltDeg, peakAzimuthDeg } = figuresOf(props.pattern);
  return {
    Gain: gainDbi === undefined ? 'Not stated' : `${formatFixed(gainDbi, 1)} dBi`,
    Beamwidths: `${horizontalBeamwidthDeg}° by ${verticalBeamwidthDeg}°`,
    'Electrical tilt': sided(electricalTiltDeg, 'down', 'up'),
    ...(peakAzimuthDeg !== 0 && {
      Peak: sided(peakAzimuthDeg > 180 ? peakAzimuthDeg - 360 : peakAzimuthDeg, 'right', 'left'),
    }),
    ...(frequencyMhz && { 'Measured at': `${frequencyMhz} MHz` }),
  };
});
</script>

<template>
  <div class="fields">
    <PolarPlot
      title="Horizontal"
      :zero-deg="0"
      :compass="['0°', '90', '180°', '270']"
      :loss-db-at="(angleDeg) => horizontalDb(pattern, angleDeg)"
    />
    <PolarPlot title="Vertical" :zero-deg="90" :compass="['Up', '0°', 'Down', '']" :loss-db-at="verticalCutDb" />
  </div>
  <dl>
    <template v-for="(value, label) in facts" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd class="number">{{ value }}</dd>
    </template>
  </dl>
  <p class="small muted">The rim is the peak, and the rings are 10 dB apart.</p>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 0.125rem 0.5rem;
}

dd {
  font-weight: 600;
  text-align: right;
}
</style>
