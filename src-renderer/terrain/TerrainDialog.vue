<script setup lang="ts">
import { FolderOpen, X } from '@lucide/vue';
import { computed } from 'vue';
import { formatPercent } from '#shared/presentation/format';
import { PARTIAL_COVER_ADVICE } from '#shared/presentation/terrain/sources';
import { useImportStore } from '../exchange/store';
import { onCommand } from '../state/commands';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import CutPreview from './CutPreview.vue';
import DownloadOffer from './DownloadOffer.vue';
import { useTerrainStore } from './store';
import TerrainQuestions from './TerrainQuestions.vue';

const adding = useTerrainStore();
const importing = useImportStore();
const hasFiles = computed(() => adding.files.length > 0);

onCommand('file.terrain', () => adding.begin());
</script>

<template>
  <!-- Sites that were dropped with the files come first, since they say what ground is needed. -->
  <AppDialog
    v-if="adding.open && !importing.file"
    open
    :title="adding.holding === 'cover' ? 'Add land cover' : 'Add terrain'"
    description="The project keeps the part that the plan needs, so it opens anywhere with no other file."
    :width-rem="40"
    @update:open="adding.close"
  >
    <ul v-if="hasFiles" class="files row" aria-label="Files">
      <li v-for="file in adding.files" :key="file.name" class="row">
        <span class="truncate">{{ file.name }}</span>
        <IconButton
          :icon="X"
          :label="`Leave out ${file.name}`"
          @click="adding.files = adding.files.filter((each) => each !== file)"
        />
      </li>
      <li><button class="button" @click="adding.choose(adding.holding)">More files…</button></li>
    </ul>
    <TerrainQuestions />
    <CalloutBox v-if="adding.fault" class="fault" tone="error"
      >{{ adding.fault.replace(/\.?$/, '.') }} The project is unchanged.</CalloutBox
    >

    <div v-if="adding.progress" class="stack">
      <p class="row" role="status">
        <span class="grow truncate">{{ adding.progress.doing }}…</span>
        <span class="number muted">{{ formatPercent(adding.progress.share) }}</span>
      </p>
      <ProgressBar label="Getting the ground" :share="adding.progress.share" />
    </div>
    <CutPreview v-else-if="adding.cut" :cut="adding.cut" />
    <div v-else-if="!hasFiles" class="ways">
      <DownloadOffer class="card" />
      <section class="card stack" aria-label="Your own files">
        <h3>Use your own files</h3>
        <p class="muted grow">
          SRTM .hgt, GeoTIFF or ESRI .asc heights, also zipped, and ESA WorldCover land cover. Several join into one,
          and the finer wins. You can also drop them on the map.
        </p>
        <button class="button" @click="adding.choose()"><FolderOpen aria-hidden="true" /> Choose files…</button>
      </section>
    </div>
    <DownloadOffer v-else-if="adding.fault?.includes(PARTIAL_COVER_ADVICE)" class="card" rest />

    <template #actions>
      <button class="button" data-autofocus @click="adding.close">Cancel</button>
      <button v-if="hasFiles || adding.cut" class="button primary" :disabled="!adding.cut" @click="adding.confirm">
        Add to the project
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.files {
  flex-wrap: wrap;
  margin: 0;
  padding: 0;
  list-style: none;
}

.files .row {
  gap: 0;
  max-width: 100%;
  padding-left: 0.625rem;
  border-radius: var(--radius-large);
  background: var(--surface-sunken);
}

.fault {
  white-space: pre-line;
}

.ways {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0.75rem;
}
</style>
