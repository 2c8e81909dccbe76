<script setup lang="ts">
import { computed } from 'vue';
import { sectorName, sectorsAt } from '#shared/project/base-stations';
import type { BaseStation } from '#shared/project/items';
import { FIELDS, fieldValue, withField } from '../inspector/fields';
import { changeItems } from '../inspector/item-edits';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';

const KEYS = ['azimuthDeg', 'tiltDeg', 'channel'] as const;

const props = defineProps<{ station: BaseStation }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const sectors = computed(() => sectorsAt(plan.scenario, props.station));
const whole = computed(() => sectors.value.every(({ id }) => workspace.selectedIds.has(id)));
</script>

<template>
  <PanelSection v-if="sectors.length > 1" title="Sectors">
    <template #action>
      <button v-if="whole" class="link small" @click="runCommand('edit.split')">Split again…</button>
      <button v-else class="link small" @click="workspace.select(sectors.map(({ id }) => id))">Whole tower</button>
    </template>
    <div class="sectors">
      <span />
      <span v-for="key in KEYS" :key class="small muted" aria-hidden="true">{{ FIELDS[key].label }}</span>
      <template v-for="sector in sectors" :key="sector.id">
        <button
          class="button"
          :title="sector.name"
          :aria-label="`Edit only ${sector.name}`"
          :aria-pressed="!whole && workspace.selectedIds.has(sector.id)"
          @click="workspace.select([sector.id])"
        >
          <span class="truncate">{{ sectorName(sector, sectors) }}</span>
        </button>
        <NumberField
          v-for="key in KEYS"
          :key
          v-bind="FIELDS[key]"
          hide-label
          :label="`${FIELDS[key].label} of ${sector.name}`"
          :disabled="key !== 'channel' && !sector.antenna"
          :model-value="fieldValue(sector, key) ?? null"
          @update:model-value="changeItems(`Change ${sector.name}`, [sector], withField(sector, key, $event))"
        />
      </template>
    </div>
  </PanelSection>
</template>

<style scoped>
.sectors {
  display: grid;
  grid-template-columns: fit-content(30%) repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: 0.25rem 0.375rem;
}

.button {
  min-width: var(--control-height);
  padding: 0 0.375rem;
}
</style>
