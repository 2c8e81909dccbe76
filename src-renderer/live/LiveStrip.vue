<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatPercent } from '#shared/presentation/format';
import { activeRelays, hasSubscribers } from '#shared/project/scenario';
import { useServiceStore } from '../service/store';
import { useProjectStore } from '../state/project';
import { steady } from '../state/steady';
import { useServiceTiles } from './service-tiles';
import { cellFault } from './session';
import { useLiveStore } from './store';
import { figureTile, relayTile, type Tile } from './strip-text';
import { LIVE_METRICS, type LiveMetric } from './summary';

const MOST_LARGE_LETTERS = 11;

const plan = useProjectStore();
const live = useLiveStore();
const service = useServiceStore();
const serviceTiles = useServiceTiles();
const ofHomes = computed(() => hasSubscribers(plan.cell));

const tiles = steady(() => {
  const ofDrops = (tile: Tile): Tile & { current: boolean } => ({ ...tile, current: live.current });
  const ofService = (tile: Tile): Tile & { current: boolean } => ({ ...tile, current: service.current });
  const figures = (metrics: readonly LiveMetric[]): Tile[] => metrics.map((metric) => figureTile(metric, live.summary));
  if (!ofHomes.value)
    return [...figures(LIVE_METRICS), relayTile(live.summary?.relayEffect, activeRelays(plan.cell).length)].map(
      ofDrops,
    );
  const { homes, load, relays } = serviceTiles.value;
  return [
    ofService(homes),
    ofService(load),
    ...figures(['busyHourBps', 'busyHourP10Bps']).map(ofDrops),
    ofService(relays),
  ];
});
const state = computed(() =>
  live.fault ? 'fault' : tiles.value.some(({ current }) => !current) ? 'outdated' : live.refining ? 'refining' : 'done',
);
</script>

<template>
  <section class="strip" aria-label="Live results" :data-state="state" :aria-busy="state === 'outdated'">
    <p v-if="live.fault && !(ofHomes && service.summary)" class="fault row" role="status">
      <span
        ><strong>No live figures.</strong> <span class="muted">{{ live.fault }}</span></span
      >
      <button v-if="!cellFault(plan.cell)" type="button" class="button" @click="live.retry">Try again</button>
    </p>
    <template v-else>
      <dl :class="{ homes: ofHomes }">
        <div
          v-for="tile in tiles"
          :key="tile.label"
          class="tile"
          :class="{ outdated: !tile.current }"
          :title="tile.help"
        >
          <dt class="small muted">{{ tile.label }}</dt>
          <dd class="value number" :class="{ long: tile.value.length > MOST_LARGE_LETTERS }">{{ tile.value }}</dd>
          <dd class="note number small" :class="tile.current ? tile.tone : 'muted'">{{ tile.note }}</dd>
        </div>
      </dl>
      <div class="standing small">
        <p class="row">
          <span class="swatch" />
          <span v-if="live.current && live.summary" class="number"
            >{{ countOf(live.summary.drops, 'drop') }}{{ live.refining ? '…' : '' }}</span
          >
          <span v-else-if="live.fault" class="warn" :title="live.fault">No busy hour</span>
          <span v-else>{{ live.summary ? 'Out of date…' : 'Working…' }}</span>
        </p>
        <p
          v-if="live.summary"
          class="muted"
          title="No allocation of subcarriers, relays and power that keeps the same guarantees can do better than a ceiling that is proved for each drop."
        >
          <span class="number">{{ formatPercent(live.summary.shareOfBest, 1) }}</span> of the best possible, proved
        </p>
      </div>
    </template>
  </section>
</template>

<style scoped>
.strip {
  display: flex;
  flex: none;
  align-items: center;
  height: 4.75rem;
  contain: strict;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

dl {
  display: grid;
  flex: 1;
  grid-template-columns: 0.8fr 1fr 1fr 1.05fr 1.2fr;
  min-width: 0;
}

.homes {
  grid-template-columns: minmax(max-content, 1fr) minmax(max-content, 0.85fr) 1.1fr 1.05fr minmax(max-content, 1fr);
}

.homes .long {
  font-size: 0.875rem;
  line-height: 1.64;
}

.tile {
  min-width: 0;
  padding-left: 0.875rem;
  white-space: nowrap;
}

.value {
  font-size: 1.0625rem;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.35;
}

.note {
  min-height: 1.45em;
}

.note:not(.muted) {
  font-weight: 500;
}

.outdated .value {
  color: var(--text-muted);
  font-weight: 300;
}

.standing {
  flex: none;
  width: 8.25rem;
  height: 3.375rem;
  padding: 0 0.25rem 0 0.75rem;
  border-left: 1px solid var(--line);
}

.standing .row {
  gap: 0.375rem;
  font-weight: 500;
}

.standing .swatch {
  width: 0.5rem;
  height: 0.5rem;
  background: var(--good);
}

[data-state='refining'] .swatch {
  background: var(--accent);
}

[data-state='outdated'] .standing .row {
  color: var(--warn);
}

[data-state='outdated'] .swatch {
  background: var(--warn);
}

.fault {
  gap: 1rem;
  padding: 0 1rem;
  overflow-wrap: anywhere;
}

@media (min-width: 1700px) {
  .tile {
    padding-left: 1.5rem;
  }

  .value {
    font-size: var(--text-title);
    line-height: 1.25;
  }

  .standing {
    width: 10rem;
    padding: 0 1.25rem;
  }
}
</style>
