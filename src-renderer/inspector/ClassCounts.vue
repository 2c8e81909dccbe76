<script setup lang="ts">
import { countIn, withCount } from '#shared/project/classes';
import { classCountSchema, type ClassCount } from '#shared/project/items';
import { useProjectStore } from '../state/project';
import NumberField from '../ui/NumberField.vue';

defineProps<{ counts: ClassCount[] }>();
const emit = defineEmits<{ change: [counts: ClassCount[]] }>();
const plan = useProjectStore();
</script>

<template>
  <div class="counts">
    <template v-for="{ id, name, colour } in plan.project.classes" :key="id">
      <span class="row name" aria-hidden="true">
        <span class="swatch" :style="{ background: colour }" />
        <span class="truncate">{{ name }}</span>
      </span>
      <NumberField
        hide-label
        unit="users"
        :label="name"
        :range="classCountSchema.shape.count"
        :model-value="countIn(counts, id)"
        @update:model-value="emit('change', withCount(counts, id, $event))"
      />
    </template>
  </div>
</template>

<style scoped>
.counts {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.375rem 0.5rem;
}

.name {
  height: var(--control-height);
}
</style>
