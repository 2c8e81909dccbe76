<script setup lang="ts">
import { EXAMPLE_IDS, EXAMPLES } from '../../src-shared/examples/examples';
import { useProjectStore } from '../state/project';
const plan = useProjectStore();
</script>
<template>
  <div>
    <button
      v-for="id in EXAMPLE_IDS"
      :key="id"
      class="button"
      :data-example="id"
      @click="plan.load(EXAMPLES[id].create())"
    >
      {{ EXAMPLES[id].create().name }}
    </button>
  </div>
</template>
