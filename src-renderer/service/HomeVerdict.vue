<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed, formatRate } from '#shared/presentation/format';
import { outcomeOf } from '#shared/presentation/service/summary';
import { CHANCE_NOTE, formatChance, mastSentence, REASONS, verdictLines } from '#shared/presentation/service/words';
import type { UserService } from '#shared/service/result';
import { useProjectStore } from '../state/project';
import OutcomeMark from './OutcomeMark.vue';

const props = defineProps<{ user: UserService; heightM: number; isAddress?: boolean }>();
const plan = useProjectStore();
const outcome = computed(() => outcomeOf(props.user));
</script>

<template>
  <div v-if="outcome" class="verdict number" role="status">
    <p class="row">
      <OutcomeMark :outcome />
      <strong class="grow"
        >{{ isAddress && outcome === 'yes' ? 'Yes. ' : '' }}{{ verdictLines(plan.cell, user)[0] }}</strong
      >
    </p>
    <p v-if="user.reason" class="small">{{ REASONS[user.reason].label }}: {{ REASONS[user.reason].cause }}.</p>
    <p v-if="!plan.inGesture" class="small">{{ mastSentence(user, heightM) }}</p>
    <p v-if="user.marginDb !== null" class="small muted" :title="CHANCE_NOTE">
      Margin {{ formatFixed(user.marginDb, 1) }} dB{{ user.surveyed ? ' on a surveyed loss' : '' }}, chance
      {{ formatChance(user.chance) }}. Alone it gets {{ formatRate(user.downBps) }} down and
      {{ formatRate(user.upBps) }} up.
    </p>
  </div>
</template>

<style scoped>
.verdict {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.125rem;
  padding: 0.5rem 0.625rem;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.row {
  gap: 0.3125rem;
  overflow-wrap: anywhere;
}
</style>
