<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '#shared/geo/plane';
import { noBuildAreaAt } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';

const props = defineProps<{ site: Point }>();
const plan = useProjectStore();
const area = computed(() => noBuildAreaAt(plan.project, props.site));
</script>

<template>
  <CalloutBox v-if="area" class="small" tone="warning"
    >This site stands in the no-build area “{{ area.name }}”.</CalloutBox
  >
</template>
