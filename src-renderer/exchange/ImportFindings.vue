<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { ImportedItem, ImportPreview, Outcome } from '#shared/exchange/preview';
import { formatFixed, formatInteger } from '#shared/presentation/format';
import { formatMoney } from '#shared/presentation/money';
import { ITEM_LABELS } from '#shared/project/plan-items';
import SegmentedControl from '../ui/SegmentedControl.vue';
import ProblemList from './ProblemList.vue';

const props = defineProps<{ preview: ImportPreview }>();

const MOST_SHOWN = 200;
const OUTCOMES: Record<Outcome, string> = { added: 'New', updated: 'Update', unchanged: 'No change' };

const chosenTab = shallowRef<'problems' | 'items' | null>(null);
const tab = computed({
  get: () => chosenTab.value ?? (props.preview.problems.length > 0 ? 'problems' : 'items'),
  set: (chosen) => (chosenTab.value = chosen),
});
const tabs = computed(() => ({
  problems: `Errors and notes (${formatInteger(props.preview.problems.length)})`,
  items: `Items (${formatInteger(props.preview.items.length)})`,
}));
const hiddenCount = computed(() => props.preview[tab.value].length - MOST_SHOWN);

const FIGURES: { title: string; unit?: string; text(each: ImportedItem): string }[] = [
  { title: 'East', unit: 'm', text: ({ offset }) => formatFixed(offset.xM, 0) },
  { title: 'North', unit: 'm', text: ({ offset }) => formatFixed(offset.yM, 0) },
  { title: 'Height', unit: 'm', text: ({ item }) => ('heightM' in item ? formatFixed(item.heightM, 1) : '') },
  { title: 'Power', unit: 'dBm', text: ({ item }) => ('powerDbm' in item ? formatFixed(item.powerDbm, 1) : '') },
  {
    title: 'Azimuth',
    unit: '°',
    text: ({ item }) => ('antenna' in item && item.antenna ? formatFixed(item.antenna.azimuthDeg, 0) : ''),
  },
  { title: 'Channel', text: ({ item }) => ('channel' in item ? String(item.channel) : '') },
  { title: 'Cost', text: ({ item }) => ('cost' in item && item.cost !== undefined ? formatMoney(item.cost) : '') },
];
const shownItems = computed(() => props.preview.items.slice(0, MOST_SHOWN));
const figures = computed(() => FIGURES.filter(({ text }) => shownItems.value.some(text)));

function usersOf({ item }: ImportedItem): string {
  const nameOf = (classId: string): string =>
    props.preview.changes.classes.find(({ id }) => id === classId)?.name ?? '';
  if ('classId' in item) return nameOf(item.classId);
  return 'counts' in item ? item.counts.map(({ classId, count }) => `${count} ${nameOf(classId)}`).join(', ') : '';
}
</script>

<template>
  <section class="findings" aria-label="What was read">
    <SegmentedControl v-model="tab" class="tabs" label="Show" :options="tabs" />
    <div class="list" tabindex="0" role="group" :aria-label="tabs[tab]">
      <ProblemList v-if="tab === 'problems'" :problems="preview.problems.slice(0, MOST_SHOWN)" />
      <table v-else class="data-table">
        <thead>
          <tr>
            <th class="number">Row</th>
            <th v-for="title in ['Name', 'Type', 'Class']" :key="title">{{ title }}</th>
            <th v-for="{ title, unit } in figures" :key="title" class="number">
              {{ title }}<span class="unit">{{ unit }}</span>
            </th>
            <th>Result</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(each, index) in shownItems" :key="index">
            <td class="number muted">{{ each.rowNumber }}</td>
            <td class="name truncate">{{ each.item.name }}</td>
            <td class="truncate">{{ ITEM_LABELS[each.kind] }}</td>
            <td class="name truncate">{{ usersOf(each) }}</td>
            <td v-for="{ title, text } in figures" :key="title" class="number">{{ text(each) }}</td>
            <td>
              <span class="badge" :class="{ good: each.outcome === 'added', accent: each.outcome === 'updated' }">{{
                OUTCOMES[each.outcome]
              }}</span>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="hiddenCount > 0" class="more muted">and {{ formatInteger(hiddenCount) }} more</p>
    </div>
  </section>
</template>

<style scoped>
.findings {
  display: grid;
  grid-template-rows: auto minmax(0, 1fr);
  gap: 0.375rem;
}

th {
  vertical-align: top;
}

.unit {
  display: block;
  font-weight: 400;
}

.data-table :is(th, td) {
  padding-inline: 0.375rem;
}

.tabs {
  justify-self: start;
}

.list {
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.more {
  padding: 0.3125rem 0.625rem;
}

.data-table td {
  padding-block: 0.25rem;
}

.name {
  max-width: 11rem;
}
</style>
