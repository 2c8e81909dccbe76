<script setup lang="ts">
import { Radar } from '@lucide/vue';
import { computed } from 'vue';
import { findPattern, patternsOf, type Pattern } from '#shared/project/antennas';
import { frequencyWarning } from '#worker/antennas/figures';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
import SelectField from '../ui/SelectField.vue';
import { pickPatternFile, showPattern } from './library';

// No id has a space in it.
const [NONE, FROM_FILE] = ['no pattern', 'from a file'];

/** Null stands for a mixed selection. A pattern that is picked brings its gain, if it states one. */
const props = defineProps<{ label: string; patternId: string | undefined | null; gainDbi: number | null }>();
const emit = defineEmits<{ pick: [pattern: Pattern | undefined] }>();
const plan = useProjectStore();

const pattern = computed(() => findPattern(plan.project, props.patternId ?? undefined));
const warning = computed(() => pattern.value && frequencyWarning(pattern.value, plan.scenario.radio.frequencyMhz));
const options = computed(() => [
  { value: NONE, label: 'Same in all directions' },
  ...patternsOf(plan.project).map(({ id, name }) => ({ value: id, label: name })),
  { value: FROM_FILE, label: 'From a file…' },
]);

async function choose(value: string): Promise<void> {
  if (value !== FROM_FILE) return emit('pick', findPattern(plan.project, value));
  const imported = await pickPatternFile();
  if (imported) emit('pick', imported);
}
</script>

<template>
  <div class="picker stack wide">
    <div class="row choice">
      <SelectField
        class="grow"
        :label
        :options
        placeholder="Mixed"
        :model-value="patternId === undefined ? NONE : patternId"
        @update:model-value="choose"
      />
      <IconButton
        v-if="pattern"
        :icon="Radar"
        :label="`Show the plots of ${pattern.name}`"
        @click="showPattern(pattern.id)"
      />
    </div>
    <p v-if="pattern?.gainDbi !== undefined && pattern.gainDbi !== gainDbi" class="small muted">
      Its own gain is {{ pattern.gainDbi }} dBi. <button class="link" @click="emit('pick', pattern)">Use that</button>
    </p>
    <CalloutBox v-if="warning" class="small" tone="warning">{{ warning }}</CalloutBox>
  </div>
</template>

<style scoped>
.picker {
  gap: 0.25rem;
}

.choice {
  align-items: end;
  gap: 0.25rem;
}
</style>
