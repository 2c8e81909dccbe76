<script setup lang="ts">
// What any table may leave open. The caller's own questions go in the slot.
import { computed } from 'vue';
import { ENCODING_LABELS, LOCAL_GRID } from '#shared/exchange/options';
import CheckField from '../ui/CheckField.vue';
import SelectField from '../ui/SelectField.vue';
import CrsPicker from './CrsPicker.vue';
import type { TableReading } from './reading';

const props = defineProps<{ reading: TableReading }>();

const ENCODINGS: Record<string, string> = { '': 'Automatic', ...ENCODING_LABELS };
const LOCAL = [{ code: LOCAL_GRID, name: 'A grid of our own', area: 'Metres east and north, from the base station' }];

// A system that was chosen as plain metres no longer looks projected, and the picker must keep its suggestions.
const projected = computed<NonNullable<TableReading['preview']>['projected']>(
  (last) => props.reading.preview?.projected ?? last,
);
const sheets = computed(() => [
  { value: '', label: 'All with positions' },
  ...(props.reading.preview?.sheets ?? []).map((value) => ({ value, label: value })),
]);
const crsHint = computed(() => {
  const { crs } = props.reading.options;
  if (!crs) return projected.value?.name && `The file says that it is in ${projected.value.name}.`;
  return crs === projected.value?.fitting[0]?.code ? 'The likeliest is chosen. Check the map.' : undefined;
});
</script>

<template>
  <div class="fields">
    <CrsPicker
      v-if="reading.raised.has('crs')"
      class="wide"
      :sample="projected?.sample"
      :near="projected?.near"
      :others="LOCAL"
      :hint="crsHint"
      :model-value="reading.options.crs"
      @update:model-value="reading.choose({ crs: $event })"
    />
    <slot />
    <SelectField
      v-if="reading.raised.has('encoding')"
      class="wide"
      label="Text encoding"
      :options="ENCODINGS"
      :model-value="reading.options.encoding ?? reading.preview?.guessedEncoding ?? ''"
      @update:model-value="reading.choose({ encoding: $event || undefined })"
    />
    <SelectField
      v-if="reading.raised.has('sheet')"
      label="Sheet"
      :options="sheets"
      :model-value="reading.options.sheet ?? ''"
      @update:model-value="reading.choose({ sheet: $event || undefined })"
    />
    <SelectField
      v-if="reading.raised.has('decimalMark')"
      label="Decimal mark"
      :options="{ '': 'Automatic', '.': 'Point: 1.5', ',': 'Comma: 1,5' }"
      :model-value="reading.options.decimalMark ?? ''"
      @update:model-value="reading.choose({ decimalMark: $event || undefined })"
    />
    <CheckField
      v-if="reading.raised.has('swap')"
      class="wide"
      :label="`Swap ${projected ? 'easting and northing' : 'latitude and longitude'} in every row`"
      :model-value="reading.options.swap ?? false"
      @update:model-value="reading.choose({ swap: $event })"
    />
    <CheckField
      v-if="reading.raised.has('skipInvalid')"
      class="wide"
      label="Leave out the rows with errors"
      :model-value="reading.options.skipInvalid ?? false"
      @update:model-value="reading.choose({ skipInvalid: $event })"
    />
  </div>
</template>
