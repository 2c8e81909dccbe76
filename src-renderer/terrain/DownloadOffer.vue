<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, shallowRef, useTemplateRef } from 'vue';
import { templateFault } from '#shared/host/tiles';
import { TERRARIUM_URL } from '#shared/terrain/request';
import { focusRefusedField, submitTyping } from '../state/typing';
import TextField from '../ui/TextField.vue';
import { useTerrainStore } from './store';

defineProps<{ /** To fill what the files leave out. */ rest?: boolean }>();
const adding = useTerrainStore();
const root = useTemplateRef('root');
const changing = shallowRef(adding.tileUrl !== TERRARIUM_URL);
const serverName = computed(() => new URL(adding.tileUrl).host);

function download(): void {
  submitTyping();
  if (!focusRefusedField(root.value)) void adding.download();
}
</script>

<template>
  <section ref="root" class="stack" aria-label="Download">
    <h3>{{ rest ? 'Download the rest' : 'Download the ground' }}</h3>
    <p class="muted grow">
      Free heights for the whole world, about every 30 m, from Mapzen’s Terrain Tiles. This asks
      <strong>{{ serverName }}</strong> for the tiles around the plan, so that server learns where it is.
      <button v-if="!changing" class="link" @click="changing = true">Change the server</button>
    </p>
    <TextField
      v-if="changing"
      label="Address of Terrarium tiles"
      optional
      hint="Left empty, it is the usual one."
      :model-value="adding.tileUrl"
      :max-length="2000"
      :check="(url) => (url ? templateFault(url) : null)"
      @update:model-value="adding.tileUrl = $event || TERRARIUM_URL"
    />
    <button class="button primary" :disabled="!adding.placed" @click="download">
      <Download aria-hidden="true" /> Agree and download
    </button>
  </section>
</template>
