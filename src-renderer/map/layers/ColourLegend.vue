<script setup lang="ts">
import type { Band, CoverageScale } from '#shared/presentation/coverage/scales';

defineProps<{ scale: CoverageScale; /** Lists the bands by name, as a scale of nodes does. */ named?: boolean }>();

const chip = ({ neutral, colour, opacity }: Band): object =>
  neutral ? { class: 'chip neutral' } : { class: 'chip', style: { background: colour, opacity } };
</script>

<template>
  <ul v-if="scale.categorical || named" class="nodes" :class="{ named }" tabindex="0" aria-label="Legend">
    <li v-for="band in scale.bands" :key="band.from" class="row">
      <span v-bind="chip(band)" />
      <span class="truncate" :title="band.label">{{ band.label }}</span>
    </li>
  </ul>
  <div v-else class="ramp" role="img" :aria-label="`Legend: ${scale.bands.map(({ label }) => label).join('; ')}`">
    <span v-for="band in scale.bands" :key="band.from" class="step" :title="band.label">
      <span v-bind="chip(band)" />
      <span class="tick number muted">{{ band.tick }}</span>
    </span>
  </div>
</template>

<style scoped>
.nodes {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 0.5rem;
  max-height: 7.75rem;
  padding: 0;
  overflow-y: auto;
}

.named {
  grid-template-columns: repeat(3, auto);
}

.nodes .row {
  gap: 0.375rem;
}

.nodes .chip {
  flex: none;
  width: 0.75rem;
  border-radius: 0.125rem;
}

.chip {
  display: block;
  height: 0.625rem;
}

.neutral {
  box-shadow: inset 0 0 0 1px var(--line-strong);
}

.ramp {
  display: flex;
}

.step {
  flex: 1;
  min-width: 0;
}

.step:first-child .chip {
  border-radius: 0.1875rem 0 0 0.1875rem;
}

.step:last-child .chip {
  border-radius: 0 0.1875rem 0.1875rem 0;
}

.tick {
  display: flex;
  justify-content: center;
  margin-top: 0.125rem;
  font-size: 0.5625rem;
  letter-spacing: -0.03em;
  transform: translateX(-50%);
}
</style>
