<script setup lang="ts">
import { useId } from 'vue';
import type { ModelFit } from '#shared/calibration/result';
import { formatFixed } from '#shared/presentation/format';
import { PATH_LOSS_LABELS, type PathLossModelId } from '#shared/project/radio';

defineProps<{ ranking: ModelFit[]; inUse: PathLossModelId }>();
const chosen = defineModel<PathLossModelId>({ required: true });
const group = useId();
</script>

<template>
  <table class="data-table" aria-label="Models, the best fit first">
    <thead>
      <tr>
        <th>Model, by RMS error in dB</th>
        <th class="number">Before</th>
        <th class="number">After</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ model, before, after } in ranking" :key="model" :class="{ chosen: model === chosen }">
        <td>
          <label class="row">
            <input v-model="chosen" type="radio" :name="group" :value="model" />
            <span class="truncate">{{ PATH_LOSS_LABELS[model] }}</span>
            <span v-if="model === inUse" class="badge">In use</span>
          </label>
        </td>
        <td class="number muted">{{ formatFixed(before.rmseDb, 1) }}</td>
        <td class="number">{{ formatFixed(after.rmseDb, 1) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}

.data-table :is(th, td) {
  padding: 0.25rem 0.5rem;
}

th.number {
  width: 3.25rem;
}

label {
  cursor: pointer;
}

input,
.badge {
  flex: none;
  margin: 0;
}

.chosen {
  background: var(--accent-soft);
}
</style>
