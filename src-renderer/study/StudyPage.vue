<script setup lang="ts">
import { CircleStop, FileSpreadsheet, Hourglass, Play } from '@lucide/vue';
import { useTemplateRef } from 'vue';
import { countOf } from '#shared/presentation/format';
import { studyCsv } from '#shared/presentation/study/export';
import type { StudyResult } from '#shared/study/result';
import { notifyError } from '../state/notices';
import { focusRefusedField } from '../state/typing';
import CalloutBox from '../ui/CalloutBox.vue';
import EmptyState from '../ui/EmptyState.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import { saveCsv } from './save';

const props = defineProps<{
  title: string;
  runLabel: string;
  study: { running: boolean; progress: number; status: string; run(): Promise<void>; cancel(): void };
  result: StudyResult | null;
  outdated?: boolean;
  /** Why the study cannot run as it is set. */
  obstacle?: string | null;
}>();

const settings = useTemplateRef('settings');

function run(): void {
  if (!focusRefusedField(settings.value)) props.study.run().catch(notifyError);
}
</script>

<template>
  <div class="study">
    <aside ref="settings" class="settings" :aria-label="`${title}: settings`">
      <div class="sections"><slot name="settings" /></div>
      <div class="launch stack">
        <template v-if="study.running">
          <ProgressBar label="Progress of the study" :share="study.progress" />
          <p class="small muted number">{{ study.status }}</p>
        </template>
        <p v-else-if="obstacle" class="small bad" role="alert">{{ obstacle }}</p>
        <!-- One button, so that the keyboard's focus stays on it from Run to Cancel and back. -->
        <button
          class="button"
          :class="{ primary: !study.running }"
          :disabled="!study.running && !!obstacle"
          @click="study.running ? study.cancel() : run()"
        >
          <component :is="study.running ? CircleStop : Play" aria-hidden="true" />
          {{ study.running ? 'Cancel' : runLabel }}
        </button>
      </div>
    </aside>

    <div class="results" role="region" :aria-label="`${title}: results`" tabindex="0" :aria-busy="study.running">
      <div class="page stack">
        <header class="row">
          <h1>{{ title }}</h1>
          <span class="row" role="status">
            <span v-if="study.running" class="badge accent">Running</span>
            <span v-else-if="result?.partial" class="badge warn">Partial</span>
            <span v-if="outdated" class="badge warn">Outdated</span>
          </span>
          <span v-if="result" class="grow truncate muted number">
            {{ result.partial ? `${result.drops} of ` : '' }}{{ countOf(result.dropsAsked, 'drop') }} · seed
            {{ result.seed }} · version {{ result.version }}
          </span>
          <button v-if="result" class="button" @click="saveCsv(title, studyCsv(result))">
            <FileSpreadsheet aria-hidden="true" /> Save all as CSV
          </button>
        </header>
        <template v-if="result">
          <CalloutBox v-if="outdated && !study.running" tone="warning">
            An input has changed since these results were computed, so they no longer describe the plan.
            <template #action><button class="link" :disabled="!!obstacle" @click="run">Run again</button></template>
          </CalloutBox>
          <slot />
        </template>
        <EmptyState
          v-else-if="study.running"
          :icon="Hourglass"
          title="Working on the first drop"
          text="The charts fill in as drops finish. You can go on editing meanwhile."
        />
        <slot v-else name="empty" :run />
      </div>
    </div>
  </div>
</template>

<style scoped>
.study {
  display: grid;
  grid-template: minmax(0, 1fr) / 16.5rem minmax(0, 1fr);
  height: 100%;
}

.settings {
  display: flex;
  flex-direction: column;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.sections {
  position: relative;
  flex: 1;
  overflow-y: auto;
}

.launch {
  gap: 0.5rem;
  padding: 0.75rem 0.875rem;
  border-top: 1px solid var(--line);
  overflow-wrap: anywhere;
}

.results {
  position: relative;
  overflow-y: scroll;
}

.page {
  max-width: 86rem;
  min-height: 100%;
  margin-inline: auto;
  padding: 1rem 0.875rem 1.5rem 1.25rem;
}

header {
  min-height: var(--control-height);
}

.page :deep(.chart-grid) {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, max(27rem, 40%)), 1fr));
  gap: 0.75rem;
}
</style>
