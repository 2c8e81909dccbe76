<script setup lang="ts">
import { computed } from 'vue';
import { reportSettingsSchema, type ReportSettings } from '#shared/study/schema';
import { useProjectStore } from '../state/project';
import SegmentedControl from '../ui/SegmentedControl.vue';
import TextField from '../ui/TextField.vue';

const PAPER_LABELS: Record<ReportSettings['paper'], string> = { a4: 'A4', letter: 'US Letter' };

const plan = useProjectStore();
const settings = computed(() => plan.project.report);

function change(changes: Partial<ReportSettings>): void {
  plan.edit('Change the report', (project) => Object.assign(project.report, changes));
}
</script>

<template>
  <div class="stack">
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
      :rows="5"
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
