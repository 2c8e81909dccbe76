<script setup lang="ts">
import { computed } from 'vue';
import type { Scenario } from '#shared/project/scenario';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';

/** These settings belong to one scenario, and a planner who changes them may mean all. */
const props = defineProps<{ keys: (keyof Scenario)[]; noun: string }>();
const plan = useProjectStore();

const differing = computed(() =>
  plan.project.scenarios.filter((other) =>
    props.keys.some(
      (key) => other[key] !== plan.scenario[key] && JSON.stringify(other[key]) !== JSON.stringify(plan.scenario[key]),
    ),
  ),
);

function applyToAll(): void {
  const settings = Object.fromEntries(props.keys.map((key) => [key, plan.scenario[key]]));
  plan.edit(`Share ${props.noun}`, ({ scenarios }) => scenarios.forEach((each) => Object.assign(each, settings)));
}
</script>

<template>
  <CalloutBox v-if="differing.length > 0" class="small">
    <p class="who">
      {{ differing.length === 1 ? `“${differing[0].name}” has` : `${differing.length} other scenarios have` }} other
      {{ noun }}.
    </p>
    <button class="link" @click="applyToAll">Use these in all scenarios</button>
  </CalloutBox>
</template>

<style scoped>
.who {
  overflow-wrap: anywhere;
}
</style>
