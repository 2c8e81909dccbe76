<script setup lang="ts">
import type { Budget } from '#shared/placement/schema';
import { BUDGET_COLUMNS, budgetRows } from '#shared/presentation/placement/words';

defineProps<{ budgets: Budget[] }>();
</script>

<template>
  <table class="data-table figures" aria-label="Power budgets">
    <thead>
      <tr>
        <th scope="col">{{ BUDGET_COLUMNS[0] }}</th>
        <th scope="col" class="number">Budget (dBm)</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="([name, start, proposed], index) in budgetRows(budgets)" :key="index">
        <th scope="row">{{ name }}</th>
        <td class="number">
          <span v-if="start !== proposed" class="muted">{{ start }} to </span><strong>{{ proposed }}</strong>
        </td>
      </tr>
    </tbody>
  </table>
</template>
