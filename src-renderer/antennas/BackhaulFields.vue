<script setup lang="ts">
import type { Pattern } from '#shared/project/antennas';
import type { RelayEquipment } from '#shared/project/items';
import { sharedValue } from '../inspector/fields';
import SettingFields from '../inspector/SettingFields.vue';
import PatternPicker from './PatternPicker.vue';

defineProps<{ targets: readonly RelayEquipment[] }>();
const emit = defineEmits<{ change: [label: string, values: Partial<RelayEquipment>] }>();

function pick(pattern: Pattern | undefined): void {
  const gain = pattern?.gainDbi === undefined ? {} : { backhaulGainDbi: pattern.gainDbi };
  emit('change', 'Change backhaul antenna', { backhaulAntennaId: pattern?.id, ...gain });
}
</script>

<template>
  <PatternPicker
    label="Backhaul antenna"
    :pattern-id="sharedValue(targets, (target) => target.backhaulAntennaId)"
    :gain-dbi="sharedValue(targets, (target) => target.backhaulGainDbi)"
    @pick="pick"
  />
  <SettingFields
    :keys="['backhaulGainDbi', 'noiseFigureDb']"
    :targets
    @change="(label, values) => emit('change', label, values)"
  />
</template>
