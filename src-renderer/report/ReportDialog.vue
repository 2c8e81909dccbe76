<script setup lang="ts">
import { computed, nextTick, shallowRef, useTemplateRef, watch } from 'vue';
import { isCancelled, messageOf } from '#shared/errors';
import { countOf } from '#shared/presentation/format';
import { fileNameFor } from '#shared/host/host';
import { reportContents } from '#shared/presentation/report-contents';
import { useCompareStore } from '../compare/store';
import { useDocumentStore } from '../document/store';
import { host } from '../host';
import { onCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { focusRefusedField, submitTyping } from '../state/typing';
import { useWorkspaceStore } from '../state/workspace';

import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import ReportFields from './ReportFields.vue';
import ReportOutline from './ReportOutline.vue';

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const documents = useDocumentStore();
const compare = useCompareStore();

const open = shallowRef(false);
const step = shallowRef<'ready' | 'comparing' | 'writing'>('ready');
const failure = shallowRef('');
const fields = useTemplateRef('fields');

const contents = computed(() => reportContents(plan.project));

/** Why the comparison should be run first. Empty when there is no need. */
const shortcoming = computed(() => {
  const { comparison, forSubscribers } = contents.value;
  if (!comparison && forSubscribers) return '';
  if (!comparison) return 'No comparison has been run, so the report cannot say which scenario leads.';
  if (comparison.outdated) return 'The comparison is outdated. If you export it as it is, every page will say so.';
  const { partial, drops, dropsAsked } = comparison.result;
  return partial
    ? `The comparison is partial: ${drops} of ${countOf(dropsAsked, 'drop')}. The report will say so.`
    : '';
});

onCommand(
  'file.exportPdf',
  () => (open.value = true),
  () => workspace.view !== 'start',
);
watch(open, () => (failure.value = ''));
watch(
  () => plan.loadCount,
  () => (open.value = false),
);

async function write(): Promise<void> {
  step.value = 'writing';
  const saved = await host.exportPdf(
    plan.project,
    fileNameFor(contents.value.title, 'pdf'),
    documents.fileName ?? undefined,
  );
  if (!saved) return;
  open.value = false;
  if (saved.warnings.length === 0) notify(`Exported ${saved.name}.`, 'success');
  else notify(`Exported ${saved.name}. ${saved.warnings.join(' ')}`, 'warning');
}

async function fieldsAreValid(): Promise<boolean> {
  submitTyping();
  await nextTick();
  return !focusRefusedField(fields.value?.$el as HTMLElement | undefined);
}

async function exportReport(compareFirst: boolean): Promise<void> {
  if (step.value !== 'ready' || !(await fieldsAreValid())) return;
  failure.value = '';
  try {
    if (compareFirst) {
      step.value = 'comparing';
      await compare.run();
      // Closing the dialog or stopping the run withdraws the export. The drops that were done are kept.
      if (!open.value || !contents.value.comparison || shortcoming.value || !(await fieldsAreValid())) return;
    }
    await write();
  } catch (error) {
    if (isCancelled(error)) return;
    if (open.value) failure.value = messageOf(error);
    else notify(messageOf(error), 'error');
  } finally {
    step.value = 'ready';
  }
}
</script>

<template>
  <AppDialog
    v-model:open="open"
    title="Export PDF"
    description="A report for whoever decides on the sites."
    :width-rem="46"
  >
    <div class="columns">
      <ReportFields ref="fields" :contents />
      <ReportOutline :contents />
    </div>
    <CalloutBox v-if="failure" tone="error">{{ failure }}</CalloutBox>
    <CalloutBox v-if="compare.running">
      <div class="stack running">
        <span>Running the comparison. {{ compare.status }}</span>
        <ProgressBar label="Comparison" :share="compare.progress" />
      </div>
      <template #action><button class="button" @click="compare.cancel()">Stop</button></template>
    </CalloutBox>
    <CalloutBox v-else-if="shortcoming" tone="warning">{{ shortcoming }}</CalloutBox>

    <template #actions>
      <button class="button quiet" @click="open = false">Cancel</button>
      <button v-if="shortcoming" class="button" :disabled="step !== 'ready'" @click="exportReport(false)">
        Export as it is
      </button>
      <button v-else-if="!contents.comparison" class="button" :disabled="step !== 'ready'" @click="exportReport(true)">
        Compare allocators first
      </button>
      <!-- Not disabled while it works, which would take the keyboard's focus out of the dialog. -->
      <button class="button primary" :aria-disabled="step !== 'ready'" @click="exportReport(shortcoming !== '')">
        <template v-if="step === 'writing'">Making the report…</template>
        <template v-else-if="step === 'comparing'">Comparing…</template>
        <template v-else>{{ shortcoming ? 'Compare, then export' : 'Export' }}</template>
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  gap: 1.25rem;
}

.running {
  gap: 0.375rem;
}

[aria-disabled='true'] {
  opacity: 0.7;
  cursor: progress;
}
</style>
