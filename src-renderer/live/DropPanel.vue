<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { computed, onUnmounted, shallowRef, watch } from 'vue';
import { ALLOCATOR_LABELS } from '#shared/allocation/allocation';
import { countOf, formatInteger, formatPercent, formatRate } from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import { hasSubscribers } from '#shared/project/scenario';
import { METRICS } from '#shared/presentation/study/metrics';
import type { ServedUser } from '#worker/live/solved-drop';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import { useDropStore } from './drop-store';
import { routeText } from './route-text';
import SpectrumChart from './SpectrumChart.vue';

const DROP_RANGE = { minValue: 1, maxValue: LIMITS.drops, isInt: true };
const ROWS_AT_ONCE = 50;
const MOST_NAMED = 4;
const WHY_UNMET = {
  possible: 'The certified allocator meets every guarantee in this drop.',
  impossible: 'It is proved that no allocation can meet them all in this drop.',
  'not-found': 'No allocation that meets them all was found, but none is proved impossible.',
};

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const drops = useDropStore();
const rowCount = shallowRef(ROWS_AT_ONCE);

const classColours = computed(() => new Map(plan.project.classes.map(({ id, colour }) => [id, colour])));
const cellOptions = computed(() =>
  (drops.drop?.cells ?? []).map((_, index) => ({ value: String(index), label: drops.drop?.nodes[index].name ?? '' })),
);
const chosenCell = shallowRef(Infinity);
/** Until one is chosen, a cell that has users. */
const cellIndex = computed(() =>
  chosenCell.value < cellOptions.value.length ? chosenCell.value : (drops.drop?.users.at(0)?.cellIndex ?? 0),
);
const cell = computed(() => drops.drop?.cells[cellIndex.value]);
const spectrumTitle = computed(() => {
  const { allocation, slices = 1 } = cell.value ?? {};
  const blocks = countOf((allocation?.user.length ?? 0) / slices, 'subcarrier');
  return slices > 1 ? `${blocks}, each in ${slices} time slices` : blocks;
});
const users = computed(() =>
  (drops.drop?.users ?? [])
    .filter((user) => user.cellIndex === cellIndex.value)
    .sort((a, b) => Number(b.unmet) - Number(a.unmet) || b.rateBps - a.rateBps),
);
const unmet = computed(() => drops.drop?.users.filter((user) => user.unmet) ?? []);
const unmetNames = computed(() => {
  const named = unmet.value.slice(0, MOST_NAMED).map(({ name }) => name);
  const more = unmet.value.length - named.length;
  return named.join('; ') + (more > 0 ? ` and ${formatInteger(more)} more` : '');
});

watch(
  () => drops.drop?.users.find(({ id }) => id === drops.pinnedUserId)?.cellIndex,
  (pinnedCell) => (chosenCell.value = pinnedCell ?? chosenCell.value),
  { immediate: true },
);

function pin(user: ServedUser): void {
  drops.pinnedUserId = drops.pinnedUserId === user.id ? null : user.id;
  workspace.revealed = { xM: user.xM, yM: user.yM };
}

onUnmounted(() => {
  drops.hoveredUserId = null;
  // Nothing else says which allocator the map shows, and the strip below it is the certified one's.
  drops.allocatorId = 'certified';
});
</script>

<template>
  <div
    class="drops"
    role="region"
    aria-label="Drop viewer"
    :aria-busy="!drops.current && !drops.fault"
    @keydown.esc="drops.pinnedUserId = null"
  >
    <PanelSection>
      <div class="choice">
        <NumberField
          label="Drop"
          :model-value="drops.dropIndex + 1"
          :range="DROP_RANGE"
          @update:model-value="drops.dropIndex = $event - 1"
        />
        <IconButton
          :icon="ChevronLeft"
          label="Previous drop"
          :disabled="drops.dropIndex === 0"
          @click="drops.dropIndex--"
        />
        <IconButton
          :icon="ChevronRight"
          label="Next drop"
          :disabled="drops.dropIndex + 1 >= LIMITS.drops"
          @click="drops.dropIndex++"
        />
        <SelectField v-model="drops.allocatorId" label="Allocator" :options="ALLOCATOR_LABELS" />
      </div>
      <CalloutBox v-if="drops.fault">{{ drops.fault }}</CalloutBox>
      <p v-else-if="!drops.drop" class="muted">Allocating…</p>
      <template v-else>
        <dl class="figures" :class="{ outdated: !drops.current }">
          <div
            v-if="hasSubscribers(plan.cell)"
            title="A drop is one moment of the busy hour, in which only some homes are active."
          >
            <dt class="small muted">Active</dt>
            <dd class="number">{{ formatInteger(drops.drop.users.length) }}</dd>
          </div>
          <div v-else>
            <dt class="small muted">Utility</dt>
            <dd class="number">{{ METRICS.utility.format(drops.drop.utility) }}</dd>
          </div>
          <div>
            <dt class="small muted">Throughput</dt>
            <dd class="number">{{ formatRate(drops.drop.throughputBps) }}</dd>
          </div>
          <div v-if="drops.drop.shareOfBest !== null" :title="METRICS.shareOfBest.help">
            <dt class="small muted">Of best possible</dt>
            <dd class="number">{{ formatPercent(drops.drop.shareOfBest, 1) }}</dd>
          </div>
        </dl>
        <CalloutBox v-if="unmet.length > 0" tone="warning" class="unmet">
          <strong>{{ countOf(unmet.length, 'guarantee') }} not met:</strong> {{ unmetNames }}.
          {{ WHY_UNMET[drops.drop.guarantees] }}
        </CalloutBox>
      </template>
    </PanelSection>

    <template v-if="drops.drop && cell && !drops.fault">
      <PanelSection v-if="cellOptions.length > 1">
        <SelectField
          label="Cell"
          :options="cellOptions"
          :model-value="String(cellIndex)"
          @update:model-value="chosenCell = Number($event)"
        />
        <p class="small muted">
          {{ countOf(users.length, 'active user') }}, {{ formatRate(cell.throughputBps) }} in all
        </p>
      </PanelSection>
      <PanelSection :title="spectrumTitle">
        <template #action><span v-if="!drops.current" class="badge warn">Out of date…</span></template>
        <SpectrumChart
          :drop="drops.drop"
          :cell-index
          :class-colours
          :focused-user-id="drops.focusedUserId"
          @hover="drops.hoveredUserId = $event"
          @pick="drops.pinnedUserId = $event"
        />
      </PanelSection>
      <table class="data-table small" :class="{ outdated: !drops.current }" aria-label="Users of this drop">
        <thead>
          <tr>
            <th scope="col">User</th>
            <th scope="col" title="Each route, with its count of subcarriers">Route</th>
            <th scope="col" class="number">Rate</th>
          </tr>
        </thead>
        <tbody @pointerleave="drops.hoveredUserId = null">
          <tr
            v-for="user in users.slice(0, rowCount)"
            :key="user.id"
            :class="{ focused: user.id === drops.focusedUserId }"
            @pointerenter="drops.hoveredUserId = user.id"
            @click="pin(user)"
          >
            <th scope="row">
              <button type="button" class="row user" :aria-pressed="user.id === drops.pinnedUserId" :title="user.name">
                <span class="swatch" :style="{ background: classColours.get(user.classId) }" />
                <span class="name">{{ user.name }}</span>
              </button>
            </th>
            <td class="muted name">
              {{ routeText(drops.drop, user) }}
              <span v-if="user.unmet && user.guaranteedBps" class="needed bad"
                >Needs {{ formatRate(user.guaranteedBps) }}</span
              >
            </td>
            <td class="number" :class="{ bad: user.unmet }">{{ formatRate(user.rateBps) }}</td>
          </tr>
        </tbody>
      </table>
      <button v-if="users.length > rowCount" type="button" class="button quiet more" @click="rowCount *= 3">
        Show more of the {{ formatInteger(users.length) }} users
      </button>
    </template>
  </div>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: 3.75rem auto auto minmax(0, 1fr);
  align-items: start;
  gap: 0.125rem;
}

.choice .button {
  margin-top: 1.3rem;
}

.choice > :last-child {
  margin-left: 0.375rem;
}

.figures {
  display: grid;
  grid-template-columns: 0.7fr 1fr 1fr;
}

.figures dd {
  font-size: var(--text-large);
  font-weight: 600;
}

.outdated,
.outdated dd {
  color: var(--text-muted);
  font-weight: 300;
}

.data-table {
  table-layout: fixed;
}

.data-table :is(th, td) {
  padding: 0.25rem;
}

.data-table tr > :first-child {
  width: 36%;
  padding-left: 0.875rem;
}

.data-table tr > :last-child {
  width: 27%;
  padding-right: 0.875rem;
}

.data-table thead th {
  white-space: nowrap;
}

tbody tr {
  cursor: pointer;
}

.focused {
  background: var(--accent-soft);
}

.user {
  gap: 0.375rem;
  padding: 0;
  border: 0;
  background: none;
  text-align: left;
  cursor: inherit;
}

.name,
.unmet {
  overflow-wrap: anywhere;
}

.needed {
  display: block;
}

.more {
  width: 100%;
  margin: 0.25rem 0;
}
</style>
