<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatNumber } from '#shared/presentation/format';
import { shapeAreaM2, shapeSchema } from '#shared/geo/plane';
import type { NoBuildArea } from '#shared/project/items';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import { changeItems } from './item-edits';

const props = defineProps<{ area: NoBuildArea }>();
const [circleSchema] = shapeSchema.options;

const size = computed(() => {
  const areaM2 = shapeAreaM2(props.area.shape);
  return areaM2 < 1e4 ? `${formatNumber(areaM2)} m²` : `${formatNumber(areaM2 / 1e6)} km²`;
});

function resize(radiusM: number): void {
  const { shape, name } = props.area;
  if (shape.kind === 'circle') changeItems(`Resize ${name}`, [props.area], { shape: { ...shape, radiusM } });
}
</script>

<template>
  <PanelSection title="Shape">
    <div v-if="area.shape.kind === 'circle'" class="fields">
      <NumberField
        label="Radius"
        unit="m"
        :step="10"
        :hint="size"
        :range="circleSchema.shape.radiusM"
        :disabled="area.locked"
        :model-value="area.shape.radiusM"
        @update:model-value="resize"
      />
    </div>
    <p v-else class="muted">
      {{ size }}, {{ countOf(area.shape.points.length, 'corner') }}. Drag its outline on the map to reshape it.
    </p>
  </PanelSection>
</template>
