<script setup lang="ts">
import { computed } from 'vue';
import { importSummary, kindsText } from '#shared/presentation/exchange/summary';
import { SITE_FIELD_IDS } from '#shared/exchange/fields';
import { countOf } from '#shared/presentation/format';
import { useCalibrationStore } from '../calibration/store';
import { useProjectStore } from '../state/project';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import ColumnMapping from './ColumnMapping.vue';
import ImportFindings from './ImportFindings.vue';
import ImportQuestions from './ImportQuestions.vue';
import PreviewMap from './PreviewMap.vue';
import { importedBounds, previewLayers } from './preview-scene';
import { useImportStore } from './store';

const plan = useProjectStore();
const importing = useImportStore();

const description = computed(() =>
  plan.loadCount > 0
    ? `Into the scenario “${plan.scenario.name}”. Nothing changes until you import, and Undo takes it all back.`
    : 'Into a new project.',
);

const map = computed(() => {
  const { preview } = importing;
  const label = `Map of ${kindsText(preview?.items ?? []) || 'no rows'} from the file`;
  return preview && { label, layers: previewLayers(preview, plan.cell), bounds: importedBounds(preview, plan.cell) };
});

const status = computed(() => {
  const { preview, busy } = importing;
  if (busy) return 'Reading…';
  if (!preview) return '';
  if (!preview.failed) return importSummary(preview, 'planned', plan.project.classes);
  const errors = preview.problems.filter(({ severity }) => severity === 'error');
  return `${countOf(errors.length, 'error')} to settle before anything can be imported.`;
});

function calibrate(): void {
  if (importing.file) useCalibrationStore().begin(importing.file);
  importing.close();
}
</script>

<template>
  <AppDialog
    v-if="importing.file"
    open
    :title="`Import ${importing.file.name}`"
    :description
    :width-rem="importing.refusal ? 34 : 72"
    @update:open="importing.close"
  >
    <template v-if="importing.refusal">
      <CalloutBox tone="error">{{ importing.refusal }}</CalloutBox>
      <ImportQuestions />
    </template>
    <div v-else class="panes" :aria-busy="importing.busy">
      <template v-if="importing.preview">
        <div class="settings stack">
          <CalloutBox v-if="importing.preview.holdsMeasurements && plan.loadCount > 0">
            This file has measurements.
            <template #action><button class="button" @click="calibrate">Calibrate…</button></template>
          </CalloutBox>
          <ImportQuestions />
          <ColumnMapping :reading="importing" :fields="SITE_FIELD_IDS" />
        </div>
        <PreviewMap v-if="map" v-bind="map">From the file in full colour, the present plan faded</PreviewMap>
        <ImportFindings :preview="importing.preview" />
      </template>
    </div>
    <template #actions>
      <p class="grow" :class="{ bad: importing.preview?.failed && !importing.busy }" role="status">{{ status }}</p>
      <button class="button" data-autofocus @click="importing.close">Cancel</button>
      <button class="button primary" :disabled="!importing.ready" @click="importing.confirm">Import</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.panes {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) minmax(0, 38%) / 23rem minmax(0, 1fr);
  gap: 0.75rem 1rem;
  height: clamp(20rem, 100vh - 12rem, 44rem);
}

.settings {
  grid-row: 1 / -1;
  gap: 1rem;
  padding-right: 0.5rem;
  overflow-y: auto;
}
</style>
