<script setup lang="ts">
import { computed } from 'vue';
import { latestProposal } from '#shared/placement/proposal';
import type { ReportContents } from '#shared/presentation/report-contents';
import { reportSettingsSchema, type ReportSettings } from '#shared/study/schema';
import { useProjectStore } from '../state/project';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';

const PAPER_LABELS: Record<ReportSettings['paper'], string> = { a4: 'A4', letter: 'US Letter' };

const props = defineProps<{ contents: ReportContents }>();
const plan = useProjectStore();
const settings = computed(() => plan.project.report);

const latest = computed(() => latestProposal(props.contents.scenarios));
const scenarios = computed(() => [
  { value: '', label: latest.value ? `The latest proposal: ${latest.value.name}` : 'The one that serves most' },
  ...plan.project.scenarios.map(({ id, name }) => ({ value: id, label: name })),
]);
const putForward = computed(
  () => scenarios.value.find(({ value }) => value === settings.value.scenarioId)?.value ?? '',
);

function change(changes: Partial<ReportSettings>): void {
  plan.edit('Change the report', (project) => Object.assign(project.report, changes));
}
</script>

<template>
  <div class="stack">
    <SelectField
      v-if="contents.forSubscribers && plan.project.scenarios.length > 1"
      label="Scenario to put forward"
      :options="scenarios"
      :model-value="putForward"
      @update:model-value="change({ scenarioId: $event || undefined })"
    />
    <TextField
      label="Title"
      optional
      data-autofocus
      :placeholder="plan.project.name"
      :model-value="settings.title"
      @update:model-value="change({ title: $event })"
    />
    <TextField
      label="Author"
      optional
      :model-value="settings.author"
      @update:model-value="change({ author: $event })"
    />
    <TextField
      label="Notes"
      optional
      hint="Short notes go on the first page, longer ones after it."
      :rows="contents.forSubscribers ? 3 : 5"
      :max-length="reportSettingsSchema.shape.notes.maxLength ?? undefined"
      :model-value="settings.notes"
      @update:model-value="change({ notes: $event })"
    />
    <SegmentedControl
      label="Paper"
      :options="PAPER_LABELS"
      :model-value="settings.paper"
      @update:model-value="change({ paper: $event })"
    />
  </div>
</template>
