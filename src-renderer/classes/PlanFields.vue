<script setup lang="ts">
import { planSchema, type Plan } from '#shared/project/items';
import NumberField from '../ui/NumberField.vue';

const { downBps, upBps, contention } = planSchema.shape;
const plan = defineModel<Plan>({ required: true });
</script>

<template>
  <div class="plan-fields">
    <NumberField
      label="Speed down"
      unit="Mbit/s"
      :scale="1e6"
      :range="downBps"
      :model-value="plan.downBps"
      @update:model-value="plan = { ...plan, downBps: $event }"
    />
    <NumberField
      label="Speed up"
      unit="Mbit/s"
      :scale="1e6"
      :range="upBps"
      :model-value="plan.upBps"
      @update:model-value="plan = { ...plan, upBps: $event }"
    />
    <NumberField
      label="Contention"
      unit=": 1"
      :range="contention"
      :normalise="(typed) => typed.replace(/\s*:\s*1\s*$/, '')"
      :model-value="plan.contention"
      @update:model-value="plan = { ...plan, contention: $event }"
    />
    <p class="small muted">
      {{
        plan.contention === 1
          ? 'Every subscriber is active all through the busy hour.'
          : `One subscriber in ${plan.contention} is active at any moment of the busy hour.`
      }}
    </p>
  </div>
</template>

<style scoped>
.plan-fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  align-items: start;
  gap: 0.375rem 0.5rem;
}

p {
  grid-column: 1 / -1;
}
</style>
