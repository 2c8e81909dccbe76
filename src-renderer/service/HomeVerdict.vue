<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed, formatRate } from '#shared/presentation/format';
import { outcomeOf } from '#shared/presentation/service/summary';
import { CHANCE_NOTE, formatChance, mastSentence, REASONS, verdictLines } from '#shared/presentation/service/words';
import type { FixedUser } from '#shared/project/items';
import { nodesOf } from '#shared/project/scenario';
import type { UserService } from '#shared/service/result';
import { routeWithRoom } from '#worker/service/service';
import { useProjectStore } from '../state/project';
import OutcomeMark from './OutcomeMark.vue';
import { useServiceStore } from './store';

const props = defineProps<{ user: UserService; home: Omit<FixedUser, 'locked'>; isAddress?: boolean }>();
const plan = useProjectStore();
const service = useServiceStore();
const outcome = computed(() => outcomeOf(props.user));

const withRoom = computed(() => {
  if (outcome.value !== 'full' || !service.current || !service.service) return null;
  const route = routeWithRoom(plan.cell, service.service, props.home);
  const server = nodesOf(plan.cell).find(({ id }) => id === route?.server);
  return route && server && `${server.name} has room for it, on a link with a chance of ${formatChance(route.chance)}.`;
});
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
    <p v-if="withRoom" class="small">{{ withRoom }} Homes are counted only on their best link.</p>
    <p v-if="!plan.inGesture" class="small">{{ mastSentence(user, home.heightM) }}</p>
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
