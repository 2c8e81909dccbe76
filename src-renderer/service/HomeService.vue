<script setup lang="ts">
import { computed } from 'vue';
import type { FixedUser } from '#shared/project/items';
import { changeItems } from '../inspector/item-edits';
import HomeVerdict from './HomeVerdict.vue';
import { useServiceStore } from './store';

const props = defineProps<{ home: FixedUser }>();
const service = useServiceStore();
const verdict = computed(() => service.usersById.get(props.home.id));
</script>

<template>
  <HomeVerdict v-if="verdict" :user="verdict" :home />
  <button
    v-if="verdict?.neededHeightM"
    class="button"
    :disabled="!service.current"
    @click="changeItems(`Raise ${home.name}`, [home], { heightM: verdict.neededHeightM })"
  >
    Raise its antenna to {{ verdict.neededHeightM }} m
  </button>
</template>
