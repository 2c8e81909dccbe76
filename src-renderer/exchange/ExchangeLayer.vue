<script setup lang="ts">
import { shallowRef } from 'vue';
import { FORMAT_NAMES } from '#shared/exchange/format-names';
import type { PickedFile } from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { takePatternFile } from '../antennas/library';
import { host } from '../host';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import ExportDialog from './ExportDialog.vue';
import ImportDialog from './ImportDialog.vue';
import { onIncomingFile } from './incoming';
import { useImportStore } from './store';

const plan = useProjectStore();
const importing = useImportStore();
const exportOpen = shallowRef(false);

const formats = Object.values(FORMAT_NAMES);
const filters = [{ name: 'Sites and users', extensions: formats.flatMap(({ extensions }) => extensions) }, ...formats];

function take(file: PickedFile): void {
  if (!takePatternFile(file)) importing.begin(file);
}

onCommand('file.import', async () => {
  const file = await host.pickFile(filters, LIMITS.importBytes);
  if (file) take(file);
});
onCommand(
  'file.export',
  () => (exportOpen.value = true),
  () => plan.loadCount > 0,
);
onIncomingFile(take);
</script>

<template>
  <ImportDialog />
  <ExportDialog v-model:open="exportOpen" />
</template>
