<script setup lang="ts">
import { computed } from 'vue';
import { filledVoidsText, heightsText, sourceNames, storedSizeText } from '#shared/presentation/terrain/sources';
import type { TerrainCut } from '#shared/terrain/request';
import PlanThumbnail from '../start/PlanThumbnail.vue';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import { useTerrainStore } from './store';

const props = defineProps<{ cut: TerrainCut }>();
const plan = useProjectStore();
const adding = useTerrainStore();

const project = computed(() => ({ ...plan.project, origin: props.cut.origin, terrain: props.cut.terrain }));
const hasOtherModels = computed(() =>
  plan.project.scenarios.some(({ radio }) => Object.values(radio.links).some(({ model }) => model !== 'p1812')),
);
</script>

<template>
  <div class="preview">
    <PlanThumbnail class="picture" :project square />
    <div class="stack">
      <p role="status">
        {{ heightsText({ ...cut.terrain, surface: adding.surface }) }}.
        <template v-if="cut.terrain.cover">Land cover from {{ sourceNames(cut.terrain, 'cover') }}.</template>
        It takes {{ storedSizeText(cut.terrain) }}. {{ filledVoidsText(cut) }}
      </p>
      <CheckField
        v-if="adding.holding !== 'cover'"
        v-model="adding.surface"
        label="It is a surface model"
        hint="Trees and roofs are part of the heights, as in lidar, so no ground cover is added."
      />
      <CheckField
        v-if="hasOtherModels"
        v-model="adding.switchModels"
        label="Work out every link over this ground"
        hint="With ITU-R P.1812. The other models ignore the terrain."
      />
    </div>
  </div>
  <CalloutBox v-for="warning in cut.warnings" :key="warning" tone="warning">{{ warning }}</CalloutBox>
</template>

<style scoped>
.preview {
  display: grid;
  grid-template-columns: 13rem minmax(0, 1fr);
  align-items: start;
  gap: 1rem;
}

.picture {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius-large);
}
</style>
