<script setup lang="ts">
import { computed, reactive, shallowRef, useId } from 'vue';
import { countOf } from '#shared/presentation/format';
import { isSameSite, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { towerName } from '#shared/project/base-stations';
import { newRelays, ringPoints } from '#shared/project/create';
import { towersOf } from '#shared/project/scenario';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { focusRefusedField } from '../state/typing';
import { useWorkspaceStore } from '../state/workspace';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';

const PREVIEW_RADIUS = 44;

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const open = shallowRef(false);
const formId = useId();
const ring = reactive({ count: 6, radiusM: 0, firstBearingDeg: 0, replace: false });

const unlockedCount = computed(() => plan.scenario.relays.filter((relay) => !relay.locked).length);
const previewScale = computed(() => PREVIEW_RADIUS / Math.max(ring.radiusM, plan.scenario.cellRadiusM));

/** The one that is selected, or the first. */
const tower = computed(() => {
  const towers = towersOf(plan.scenario);
  return towers.find((sectors) => sectors.some(({ id }) => workspace.selectedIds.has(id))) ?? towers[0];
});
const kept = computed(() => plan.scenario.relays.filter((relay) => relay.locked || !ring.replace));
const points = computed(() => ringPoints(tower.value[0], ring.count, ring.radiusM, ring.firstBearingDeg));
const stackedCount = computed(
  () => points.value.filter((point) => kept.value.some((relay) => isSameSite(relay, point))).length,
);

function triangleAt({ xM, yM }: Point): string {
  const [baseStation] = tower.value;
  return `M${(xM - baseStation.xM) * previewScale.value} ${(baseStation.yM - yM) * previewScale.value - 3}l3 5.2h-6z`;
}

function show(): void {
  ring.radiusM = Math.round((plan.scenario.cellRadiusM * 2) / 3);
  ring.replace = false;
  open.value = true;
}

function add(event: Event): void {
  if (focusRefusedField(event.target as Element)) return;
  const relays = kept.value;
  const added = newRelays({ ...plan.scenario, relays }, points.value);
  if (!plan.edit('Add a ring of relays', (_, draft) => (draft.relays = [...relays, ...added]))) return;
  workspace.select(added.map(({ id }) => id));
  open.value = false;
}

onCommand('edit.ring', show, () => workspace.view === 'plan');
</script>

<template>
  <AppDialog
    v-model:open="open"
    title="Add a ring of relays"
    :description="`Evenly spaced about “${towerName(tower)}”.`"
  >
    <form :id="formId" @submit.prevent="add">
      <div class="stack">
        <NumberField
          v-model="ring.count"
          data-autofocus
          label="Number of relays"
          :range="{ minValue: 1, maxValue: LIMITS.relays, isInt: true }"
        />
        <NumberField
          v-model="ring.radiusM"
          label="Ring radius"
          unit="m"
          :step="50"
          :range="{ minValue: 1, maxValue: 100_000 }"
        />
        <NumberField
          v-model="ring.firstBearingDeg"
          label="Bearing of the first"
          unit="°"
          :step="5"
          :range="{ minValue: -360, maxValue: 360 }"
        />
      </div>
      <svg viewBox="-50 -50 100 100" aria-hidden="true">
        <circle class="cell" :r="plan.scenario.cellRadiusM * previewScale" />
        <circle class="ring" :r="ring.radiusM * previewScale" />
        <circle r="3" fill="currentColor" />
        <path v-for="relay in kept" :key="relay.id" class="kept" :d="triangleAt(relay)" />
        <path v-for="(point, index) in points" :key="index" class="relay" :d="triangleAt(point)" />
      </svg>
    </form>
    <CheckField
      v-if="unlockedCount > 0"
      v-model="ring.replace"
      :label="`Replace the ${countOf(unlockedCount, 'unlocked relay')}`"
    />
    <CalloutBox v-if="stackedCount > 0" class="small" tone="warning">
      {{ countOf(stackedCount, 'new relay') }} would stand on one that is already there. Turn the ring, or replace the
      old ones.
    </CalloutBox>
    <template #actions>
      <button class="button" @click="open = false">Cancel</button>
      <button class="button primary" :form="formId">Add the ring</button>
    </template>
  </AppDialog>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 1.25rem;
}

circle {
  stroke: var(--line-strong);
  stroke-width: 0.6;
}

.cell {
  fill: var(--surface-sunken);
}

.ring {
  fill: none;
  stroke-dasharray: 1.5 2;
}

.kept {
  fill: var(--text-muted);
}

.relay {
  fill: var(--accent);
}
</style>
