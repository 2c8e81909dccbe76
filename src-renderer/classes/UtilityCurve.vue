<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatRate } from '#shared/presentation/format';
import { UTILITY_LABELS, utilityAt, type Utility } from '#shared/allocation/utility';
import { plottedRateBps } from './utility-kinds';

const PLOT = { left: 6, right: 154, top: 18, bottom: 96 };
const SAMPLES = 296;

const props = defineProps<{ utility: Utility; colour: string }>();
const mostBps = computed(() => plottedRateBps(props.utility));
const mostUtility = computed(() => utilityAt(props.utility, mostBps.value));

const line = computed(() =>
  Array.from({ length: SAMPLES + 1 }, (_, sample) => {
    const along = sample / SAMPLES;
    const up = utilityAt(props.utility, along * mostBps.value) / (mostUtility.value || 1);
    return `${PLOT.left + along * (PLOT.right - PLOT.left)},${PLOT.bottom + up * (PLOT.top - PLOT.bottom)}`;
  }).join(' '),
);
</script>

<template>
  <svg
    viewBox="0 0 160 114"
    role="img"
    :aria-label="`Utility curve: ${UTILITY_LABELS[utility.kind]}, reaching ${formatNumber(mostUtility)} at ${formatRate(mostBps)}`"
  >
    <path class="guide" :d="`M${PLOT.left} ${PLOT.top}H${PLOT.right}`" />
    <polygon :points="`${line} ${PLOT.right},${PLOT.bottom}`" :fill="colour" opacity="0.16" />
    <path class="axis" :d="`M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}`" />
    <polyline :points="line" :stroke="colour" fill="none" stroke-width="2" stroke-linejoin="round" />
    <text :x="PLOT.left" y="12">Utility {{ formatNumber(mostUtility) }}</text>
    <text :x="PLOT.left" y="109">0</text>
    <text :x="PLOT.right" y="109" text-anchor="end">{{ formatRate(mostBps) }}</text>
  </svg>
</template>

<style scoped>
svg {
  width: 100%;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.axis,
.guide {
  fill: none;
  stroke: var(--line-strong);
}

.guide {
  stroke-dasharray: 2 3;
}

text {
  fill: var(--text-muted);
  font-size: 10.5px;
}
</style>
