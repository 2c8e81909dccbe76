<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import {
  ALLOCATOR_LABELS,
  DEFAULT_SWARM,
  swarmSettingsSchema,
  type AllocatorChoice,
} from '#shared/allocation/allocation';
import { allocatorSpec, SWARM_FIELDS, SWARM_KEYS, swarmOf } from '#shared/study/allocators';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import NumberField from '../ui/NumberField.vue';

const props = defineProps<{ choice: AllocatorChoice; others: AllocatorChoice[]; isNew: boolean }>();
const emit = defineEmits<{ close: []; apply: [choice: AllocatorChoice] }>();

const swarm = shallowRef(swarmOf(props.choice));
const edited = computed((): AllocatorChoice => {
  const changed = SWARM_KEYS.filter((key) => swarm.value[key] !== DEFAULT_SWARM[key]);
  const { id } = props.choice;
  return changed.length > 0 ? { id, swarm: Object.fromEntries(changed.map((key) => [key, swarm.value[key]])) } : { id };
});
const repeats = computed(() => props.others.some((other) => allocatorSpec(other) === allocatorSpec(edited.value)));
</script>

<template>
  <AppDialog
    :open="true"
    :title="isNew ? `Add another ${ALLOCATOR_LABELS[choice.id]}` : `${ALLOCATOR_LABELS[choice.id]}: settings`"
    description="Each step mixes a particle’s last move (ω), its own best position (c₁) and the swarm’s (c₂), then redraws a few subcarriers."
    @update:open="emit('close')"
  >
    <div class="fields">
      <NumberField
        v-for="key in SWARM_KEYS"
        :key
        :data-autofocus="key === 'iterations' || undefined"
        :label="SWARM_FIELDS[key].label"
        :range="swarmSettingsSchema.shape[key]"
        :model-value="swarm[key]"
        @update:model-value="swarm = { ...swarm, [key]: $event }"
      />
    </div>
    <CalloutBox v-if="repeats">The study already has MDPSO with these settings. Change one to add another.</CalloutBox>
    <template #actions>
      <button class="button quiet" @click="swarm = DEFAULT_SWARM">Use the defaults</button>
      <span class="grow" />
      <button class="button" @click="emit('close')">Cancel</button>
      <button class="button primary" @click="repeats || emit('apply', edited)">Apply</button>
    </template>
  </AppDialog>
</template>
