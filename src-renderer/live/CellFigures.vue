<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed, formatRate } from '#shared/presentation/format';
import { inlineText, readingOf, readingText } from '#shared/presentation/study/figure-text';
import { useLiveStore } from './store';

const props = defineProps<{ baseStationId: string }>();
const live = useLiveStore();
const figures = computed(() => live.cellFigures.get(props.baseStationId));
</script>

<template>
  <dl v-if="figures">
    <template v-if="figures.busyHour">
      <dt>Cell’s busy-hour speed</dt>
      <dd>{{ inlineText(readingText(readingOf(figures.busyHour.meanBps), formatRate)) }}</dd>
    </template>
    <dt>Cell’s throughput</dt>
    <dd>{{ formatRate(figures.throughputBps) }}</dd>
    <dt>Active users</dt>
    <dd>{{ formatFixed(figures.users, 1) }}</dd>
  </dl>
</template>
