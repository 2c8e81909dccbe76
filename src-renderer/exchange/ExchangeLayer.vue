<script setup lang="ts">
import { shallowRef } from 'vue';
import type { PickedFile } from '#shared/host/host';
import { takePatternFile } from '../antennas/library';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import ExportDialog from './ExportDialog.vue';
import ImportDialog from './ImportDialog.vue';
import { onIncomingFile } from './incoming';
import { pickTable } from './reading';
import { useImportStore } from './store';

const plan = useProjectStore();
const importing = useImportStore();
const exportOpen = shallowRef(false);

function take(file: PickedFile): void {
  if (!takePatternFile(file)) importing.begin(file);
}

onCommand('file.import', async () => {
  const file = await pickTable('Sites and users');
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
