<script setup lang="ts">
import { CircleStop } from '@lucide/vue';
import { formatPercent } from '#shared/presentation/format';
import type { PlacementRequest } from '#shared/placement/schema';
import { describeRequest } from '#shared/presentation/placement/words';
import PanelSection from '../ui/PanelSection.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import { useSearchStore } from './search';

defineProps<{ request: PlacementRequest; startName: string }>();
const search = useSearchStore();
</script>

<template>
  <PanelSection title="Searching">
    <p>{{ describeRequest(request) }}</p>
    <ProgressBar label="Search" :share="search.progress.share" />
    <div class="row small muted">
      <span class="grow" role="status">{{
        search.stopping ? 'Measuring the best so far' : search.progress.stage
      }}</span>
      <span class="number">{{ formatPercent(search.progress.share) }}</span>
    </div>
    <div class="row">
      <button class="button grow stop" data-stop-search :aria-disabled="search.stopping" @click="search.stop">
        <CircleStop aria-hidden="true" />Stop and keep the best
      </button>
      <button class="button quiet" @click="search.cancel">Cancel</button>
    </div>
    <p class="note small muted">
      The map shows the best layout so far and the sites being tried. You can go on working: the search uses “{{
        startName
      }}” as it was when you asked.
    </p>
  </PanelSection>
</template>

<style scoped>
.stop {
  flex: 1;
}

.stop[aria-disabled='true'] {
  color: var(--text-muted);
  cursor: progress;
}

.note {
  overflow-wrap: anywhere;
}
</style>
