<script setup lang="ts">
import { computed } from 'vue';
import type { Pattern } from '#shared/project/antennas';
import type { RelayEquipment } from '#shared/project/items';
import { FIELDS, fieldValue, sharedValue, withField, type FieldKey } from '../inspector/fields';
import NumberField from '../ui/NumberField.vue';
import PatternPicker from './PatternPicker.vue';

export type Mounted = Pick<RelayEquipment, 'antenna' | 'antennaGainDbi'>;

/** The antenna that faces the users. */
const props = defineProps<{
  targets: readonly Mounted[];
  label: string;
  keys: ('azimuthDeg' | 'tiltDeg')[];
  /** Where an antenna points when it is first given a pattern. */
  firstAzimuthDeg?: (target: Mounted) => number;
}>();
const emit = defineEmits<{ change: [label: string, values: (target: Mounted) => Partial<Mounted>] }>();

const aimKeys = computed(() => (props.targets.every(({ antenna }) => antenna) ? props.keys : []));

function pick(pattern: Pattern | undefined): void {
  emit('change', 'Change antenna', (target) => {
    if (!pattern) return { antenna: undefined };
    const aim = target.antenna ?? { azimuthDeg: props.firstAzimuthDeg?.(target) ?? 0, tiltDeg: 0 };
    return { antenna: { ...aim, id: pattern.id }, antennaGainDbi: pattern.gainDbi ?? target.antennaGainDbi };
  });
}

function set(key: FieldKey, value: number): void {
  emit('change', `Change ${FIELDS[key].label.toLowerCase()}`, (target) => withField(target, key, value));
}
</script>

<template>
  <PatternPicker
    :label
    :pattern-id="sharedValue(targets, ({ antenna }) => antenna?.id)"
    :gain-dbi="sharedValue(targets, (target) => target.antennaGainDbi)"
    @pick="pick"
  />
  <NumberField
    v-for="key in [...aimKeys, 'antennaGainDbi' as const]"
    :key
    v-bind="FIELDS[key]"
    placeholder="Mixed"
    :model-value="sharedValue(targets, (target) => fieldValue(target, key)) ?? null"
    @update:model-value="set(key, $event)"
  />
</template>
