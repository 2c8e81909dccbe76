<script setup lang="ts">
import { computed } from 'vue';
import { reportSettingsSchema, type ReportSettings } from '#shared/study/schema';
import { useProjectStore } from '../state/project';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';

const PAPER_LABELS: Record<ReportSettings['paper'], string> = { a4: 'A4', letter: 'US Letter' };

defineProps<{ forSubscribers: boolean }>();
const plan = useProjectStore();
const settings = computed(() => plan.project.report);

const scenarios = computed(() => [
  { value: '', label: 'The proposal, or the one that serves most' },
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
      v-if="forSubscribers && plan.project.scenarios.length > 1"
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
      :rows="forSubscribers ? 3 : 5"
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
