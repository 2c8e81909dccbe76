<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { MOST_EXPORTED_SQUARES, type CoverageLayerId } from '#shared/coverage/grid';
import { isCancelled, messageOf } from '#shared/errors';
import { WRITTEN_FORMAT_NAMES, type CoverageFormatId, type ExportFormatId } from '#shared/exchange/format-names';
import { kindsText } from '#shared/presentation/exchange/summary';
import { fileNameFor } from '#shared/host/host';
import { host } from '../host';
import { useLayerStore } from '../map/layers/store';
import { useMapStore } from '../map/store';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import { livePool } from '../state/workers';
import { useWorkspaceStore } from '../state/workspace';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';

const open = defineModel<boolean>('open', { required: true });
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const map = useMapStore();
const layers = useLayerStore();

const SITE_FORMATS: Record<ExportFormatId, string> = {
  csv: 'CSV, for spreadsheets',
  geojson: 'GeoJSON, for QGIS and web maps',
  kml: 'KML, for Google Earth',
  kmz: 'KMZ, which is KML zipped',
};
const COVERAGE_FORMATS: Record<CoverageFormatId, string> = {
  kmz: 'KMZ overlay with the sites, for Google Earth',
  geojson: 'GeoJSON contours, for QGIS and web maps',
  tif: 'GeoTIFF of values, for QGIS and GDAL',
};
const SIZES = [
  { value: 'usual', label: 'Automatic' },
  ...[8, 4, 2, 1]
    .map((part) => MOST_EXPORTED_SQUARES / part)
    .map((size) => ({ value: `${size}`, label: `${size} by ${size} pixels` })),
];

const subject = shallowRef<'sites' | 'coverage'>('sites');
const siteFormat = shallowRef<ExportFormatId>('csv');
const coverageFormat = shallowRef<CoverageFormatId>('kmz');
const layer = shallowRef<CoverageLayerId>('rate');
const classId = shallowRef('');
const size = shallowRef('usual');
const running = shallowRef<AbortController | null>(null);
const fault = shallowRef<string | null>(null);

const format = computed(() => (subject.value === 'sites' ? siteFormat.value : coverageFormat.value));
const lacksPlace = computed(() => !plan.project.origin && format.value !== 'csv');
const classes = computed(() => plan.project.classes.map(({ id, name }) => ({ value: id, label: name })));

watch(open, () => {
  running.value?.abort();
  fault.value = null;
  layer.value = map.layer === 'none' ? 'rate' : map.layer;
  classId.value = map.classId;
});

function exportedBytes(signal: AbortSignal): Promise<Uint8Array> {
  const request = { project: plan.project, scenario: plan.scenario };
  if (subject.value === 'sites') return livePool.run('exportSites', { ...request, format: siteFormat.value }, signal);
  const coverage = {
    format: coverageFormat.value,
    size: (coverageFormat.value === 'tif' && Number(size.value)) || undefined,
    ...layers.questionFor(layer.value, classId.value),
  };
  return livePool.run('exportCoverage', { ...request, ...coverage }, signal);
}

async function save(): Promise<void> {
  const extension = format.value;
  const name = fileNameFor(`${plan.project.name} ${subject.value}`, extension);
  running.value = new AbortController();
  try {
    const bytes = await exportedBytes(running.value.signal);
    const savedAs = await host.saveFile(name, bytes, [
      { name: WRITTEN_FORMAT_NAMES[extension].name, extensions: [extension] },
    ]);
    if (savedAs === null) return;
    notify(`Exported ${savedAs}.`, 'success');
    open.value = false;
  } catch (error) {
    if (!isCancelled(error)) fault.value = messageOf(error);
  } finally {
    running.value = null;
  }
}

function showGround(): void {
  open.value = false;
  workspace.view = 'plan';
  workspace.showSettings('ground');
}
</script>

<template>
  <AppDialog v-model:open="open" title="Export" :description="`From the scenario “${plan.scenario.name}”.`">
    <SegmentedControl
      v-model="subject"
      label="What to export"
      :options="{ sites: 'Sites, users and zones', coverage: 'Coverage' }"
    />
    <SelectField
      v-if="subject === 'sites'"
      v-model="siteFormat"
      label="Format"
      :options="SITE_FORMATS"
      :hint="`${kindsText(workspace.items)}, with every setting, so the file can be imported again.`"
    />
    <div v-else class="fields">
      <SelectField v-model="coverageFormat" class="wide" label="Format" :options="COVERAGE_FORMATS" />
      <SelectField v-model="layer" label="Layer" :options="layers.offered" />
      <SelectField v-model="classId" label="For the user class" :options="classes" />
      <SelectField v-if="coverageFormat === 'tif'" v-model="size" label="Size" :options="SIZES" />
    </div>
    <CalloutBox v-if="lacksPlace" tone="warning">
      This format holds latitudes and longitudes, and the project has no place on Earth yet.
      <template #action><button class="button" @click="showGround">Place it…</button></template>
    </CalloutBox>
    <CalloutBox v-else-if="!plan.project.origin">
      The project has no place on Earth, so positions are metres east and north of the base station.
    </CalloutBox>
    <CalloutBox v-if="fault" tone="error">{{ fault }}</CalloutBox>
    <template #actions>
      <button class="button" @click="open = false">Cancel</button>
      <button class="button primary" :disabled="lacksPlace || running !== null" @click="save">
        {{ running ? 'Exporting…' : 'Export…' }}
      </button>
    </template>
  </AppDialog>
</template>
