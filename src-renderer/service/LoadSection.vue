<script setup lang="ts">
import { formatPercent } from '#shared/presentation/format';
import type { ServiceSummary } from '#shared/presentation/service/summary';
import { LOAD_NOTE, roomSentence, soldText } from '#shared/presentation/service/words';
import { useWorkspaceStore } from '../state/workspace';
import PanelSection from '../ui/PanelSection.vue';

const DIRECTIONS = { down: 'Down', up: 'Up' };
const props = defineProps<{ summary: ServiceSummary }>();
const workspace = useWorkspaceStore();

/** All the bars have one scale, which grows when a cell is oversold. */
const along = (load: number): string => `${(100 * load) / Math.max(1, props.summary.highestLoad)}%`;
</script>

<template>
  <PanelSection title="Load">
    <div v-for="cell in summary.cells" :key="cell.id" class="cell" :title="LOAD_NOTE">
      <strong v-if="summary.cells.length > 1" class="truncate">{{ cell.name }}</strong>
      <div v-for="(label, direction) in cell.connected > 0 ? DIRECTIONS : null" :key="direction">
        <p class="row small number">
          <span class="direction">{{ label }}</span>
          <span class="grow truncate muted">{{ soldText(cell[direction]) }}</span>
          <strong :class="{ bad: cell[direction].load > summary.maxLoad }">
            {{ formatPercent(cell[direction].load) }}
          </strong>
        </p>
        <div class="track" :class="{ over: cell[direction].load > summary.maxLoad }">
          <div class="fill" :style="{ width: along(cell[direction].load) }" />
          <div v-if="summary.maxLoad <= 1" class="limit" :style="{ left: along(summary.maxLoad) }" />
        </div>
      </div>
      <p class="small" :class="{ bad: cell.served < cell.connected }">{{ roomSentence(cell, summary.maxLoad) }}</p>
    </div>
    <table v-if="summary.relays.length > 0" class="data-table small">
      <thead>
        <tr>
          <th>Relay</th>
          <th class="number">Homes</th>
          <th class="number">Airtime down</th>
          <th class="number">Up</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, name, connected, downAirtime, upAirtime } in summary.relays" :key="id">
          <td class="name">
            <button class="link truncate" :title="name" @click="workspace.select([id])">{{ name }}</button>
          </td>
          <td class="number" :class="{ warn: connected === 0 }">{{ connected || 'None' }}</td>
          <td class="number">{{ formatPercent(downAirtime) }}</td>
          <td class="number">{{ formatPercent(upAirtime) }}</td>
        </tr>
      </tbody>
    </table>
  </PanelSection>
</template>

<style scoped>
.cell {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.375rem;
}

.direction {
  width: 2.125rem;
}

.track {
  position: relative;
  height: 0.375rem;
  margin-top: 0.125rem;
  border-radius: 0.1875rem;
  background: var(--line);
}

.fill {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
}

.over .fill {
  background: var(--bad);
}

.limit {
  position: absolute;
  inset-block: -0.125rem;
  width: 2px;
  margin-left: -1px;
  background: var(--text);
}

.data-table :is(th, td) {
  position: static;
  padding: 0.1875rem 0 0.1875rem 0.625rem;
}

.data-table :is(th, td):first-child {
  padding-left: 0;
}

.name {
  width: 100%;
  max-width: 0;
}

.name button {
  display: block;
  max-width: 100%;
  text-decoration: none;
}
</style>
