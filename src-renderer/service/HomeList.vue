<script setup lang="ts">
import { Download, X } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { countOf, formatInteger } from '#shared/presentation/format';
import { homeRows, homesCsv } from '#shared/presentation/service/table';
import { OUTCOME_LABELS, REASONS } from '#shared/presentation/service/words';
import { useProjectStore } from '../state/project';
import { steady } from '../state/steady';
import { saveCsv } from '../study/save';
import IconButton from '../ui/IconButton.vue';
import SelectField from '../ui/SelectField.vue';
import { useBusyHourStore } from './busy-hour-store';
import { listedHomes, type Sorting } from './home-list';
import HomeGrid from './HomeGrid.vue';
import { useServiceStore, type HomeFilter } from './store';

const plan = useProjectStore();
const service = useServiceStore();
const busyHour = useBusyHourStore();
const search = shallowRef('');
const sorting = shallowRef<Sorting | null>(null);

const filters = steady(() => {
  const causes = Object.entries(REASONS).filter(
    ([id]) => id === service.filter || service.summary?.failures.some(({ reason }) => reason === id),
  );
  const labels = { all: 'All homes', unserved: 'All that are not served', ...OUTCOME_LABELS };
  const others = { ...labels, ...Object.fromEntries(causes.map(([id, { label }]) => [id, label])) };
  // A full cell is both a status and a cause.
  Reflect.deleteProperty(others, service.filter === 'cell-full' ? 'full' : 'cell-full');
  return others as Record<HomeFilter, string>;
});

const all = computed(() =>
  service.cell && service.service ? homeRows(service.cell, service.service, busyHour.result) : [],
);
const rows = computed(() => listedHomes(all.value, search.value, service.filter, sorting.value));

const exportCsv = (): Promise<void> =>
  saveCsv(`${plan.project.name} service`, homesCsv(rows.value, plan.project.origin));
</script>

<template>
  <section class="list" aria-label="Service of each home" :aria-busy="!service.current && !service.fault">
    <div class="row tools">
      <input
        v-model="search"
        class="control search"
        type="search"
        aria-label="Find a home"
        placeholder="Find by name, class or server"
      />
      <SelectField v-model="service.filter" label="Show" hide-label :options="filters" />
      <span class="grow truncate small muted" role="status">
        {{ rows.length < all.length ? `${formatInteger(rows.length)} of ` : '' }}{{ countOf(all.length, 'home') }}
      </span>
      <button class="button quiet" :disabled="rows.length === 0 || !service.current" @click="exportCsv">
        <Download aria-hidden="true" /> Export CSV
      </button>
      <IconButton :icon="X" label="Close the list of homes" @click="service.open = false" />
    </div>
    <HomeGrid v-if="rows.length > 0" v-model:sorting="sorting" :rows />
    <p v-else class="none muted">{{ service.fault ?? (service.service ? 'No home matches.' : 'Working it out…') }}</p>
  </section>
</template>

<style scoped>
.list {
  --control-height: 1.625rem;
  display: flex;
  flex: 0 0 35%;
  flex-direction: column;
  min-height: 0;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

.tools {
  padding: 0.375rem 0.375rem 0 0.625rem;
}

.search {
  width: 13.5rem;
}

.none {
  margin: auto;
  padding: 1rem;
}
</style>
