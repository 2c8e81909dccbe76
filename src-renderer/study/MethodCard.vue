<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed } from 'vue';
import { METRICS, metricsFor } from '#shared/presentation/study/metrics';
import type { StudyResult } from '#shared/study/result';
import { modelWarnings } from '#shared/presentation/study/warnings';
import { notify } from '../state/notices';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
import ResultCard from './ResultCard.vue';

const props = defineProps<{ result: StudyResult; command: string }>();
const warnings = computed(() => modelWarnings(props.result));

function copy(event: MouseEvent): void {
  getSelection()?.selectAllChildren((event.currentTarget as HTMLElement).previousElementSibling as Element);
  // Unlike the clipboard API, this needs no permission from the desktop shell.
  if (document.execCommand('copy')) notify('Copied the command.', 'success');
}
</script>

<template>
  <ResultCard title="Behind the numbers">
    <CalloutBox v-if="warnings.length > 0" tone="warning">
      <p v-for="warning in warnings" :key="warning">{{ warning }}</p>
    </CalloutBox>
    <dl class="small">
      <template v-for="{ label, help } in metricsFor(result.cases).map((id) => METRICS[id])" :key="label">
        <dt>{{ label }}</dt>
        <dd class="muted">{{ help }}</dd>
      </template>
    </dl>
    <p class="small muted">This command gives the same numbers, run times apart:</p>
    <div class="command row">
      <code class="grow">{{ command }}</code>
      <IconButton :icon="Copy" label="Copy the command" @click="copy" />
    </div>
  </ResultCard>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: max-content minmax(0, 1fr);
  gap: 0.25rem 1rem;
}

.command {
  margin-top: -0.375rem;
  padding: 0.25rem 0.25rem 0.25rem 0.625rem;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  overflow-wrap: anywhere;
}
</style>
