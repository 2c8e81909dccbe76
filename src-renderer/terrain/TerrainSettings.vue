<script setup lang="ts">
import { Mountain } from '@lucide/vue';
import { computed } from 'vue';
import {
  bareGroundNotice,
  heightsText,
  sourceNames,
  storedSizeText,
  terrainCredits,
} from '#shared/presentation/terrain/sources';
import { PATH_LOSS_LABELS } from '#shared/project/radio';
import { MODEL_WITHOUT_TERRAIN, removeTerrain, usesTerrain } from '#shared/terrain/request';
import {
  COVER_KIND_IDS,
  COVER_KINDS,
  coverHeightM,
  coverHeightSchema,
  type CoverKind,
  type Terrain,
} from '#shared/terrain/schema';
import { runCommand } from '../state/commands';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import { useTerrainStore } from './store';

const plan = useProjectStore();
const adding = useTerrainStore();
const terrain = computed(() => plan.project.terrain);
const bare = computed(() => bareGroundNotice(plan.project));

function change(label: string, recipe: (terrain: Terrain) => unknown): void {
  plan.edit(label, (project) => project.terrain && recipe(project.terrain));
}

function setCoverHeight(kind: CoverKind, heightM: number): void {
  change('Change the height of cover', (draft) => (draft.coverHeightsM = { ...draft.coverHeightsM, [kind]: heightM }));
}

function removeCover(): void {
  change('Remove the land cover', (draft) => {
    delete draft.cover;
    draft.sources = draft.sources.filter(({ kind }) => kind !== 'cover');
  });
}

function remove(): void {
  const wasUsed = plan.project.scenarios.some(usesTerrain);
  if (plan.edit('Remove the terrain', removeTerrain) && wasUsed) {
    notify(
      `The ground is flat again, and links use ${PATH_LOSS_LABELS[MODEL_WITHOUT_TERRAIN]}. Undo brings it back.`,
      'warning',
    );
  }
}
</script>

<template>
  <PanelSection v-if="!terrain" title="Terrain">
    <p class="small muted">The ground is flat. With terrain, links are worked out over the real hills.</p>
    <button class="button primary" @click="adding.begin()"><Mountain aria-hidden="true" /> Add terrain…</button>
  </PanelSection>
  <template v-else>
    <PanelSection title="Terrain">
      <p class="source">{{ heightsText(terrain) }}, from {{ sourceNames(terrain, 'heights') }}.</p>
      <CheckField
        label="It is a surface model"
        hint="Trees and roofs are part of the heights."
        :model-value="terrain.surface"
        @update:model-value="(surface) => change('Mark a surface model', (draft) => (draft.surface = surface))"
      />
      <div class="fields">
        <button class="button" @click="adding.begin()">Extend or replace…</button>
        <button class="button" @click="remove">Remove terrain</button>
      </div>
      <p class="source small muted">
        It takes {{ storedSizeText(terrain) }} of the project. {{ terrainCredits(terrain).join(' ') }}
      </p>
    </PanelSection>
    <PanelSection v-if="!terrain.surface" title="Ground cover">
      <CalloutBox v-if="bare" class="small" tone="warning">{{ bare }}</CalloutBox>
      <p v-if="terrain.cover" class="source">
        From {{ sourceNames(terrain, 'cover') }}. <button class="link" @click="removeCover">Remove</button>
      </p>
      <div class="fields">
        <button class="button" @click="adding.choose('cover')">WorldCover file…</button>
        <button class="button" @click="runCommand('tool.cover')">Draw an area</button>
      </div>
      <p class="small muted">Areas that you draw or import win over the files.</p>
      <div v-if="terrain.cover || plan.project.coverAreas?.length" class="fields">
        <NumberField
          v-for="kind in COVER_KIND_IDS"
          :key="kind"
          :label="COVER_KINDS[kind].label"
          unit="m"
          :range="coverHeightSchema"
          :model-value="coverHeightM(terrain, kind)"
          @update:model-value="setCoverHeight(kind, $event)"
        />
      </div>
    </PanelSection>
  </template>
</template>

<style scoped>
.source {
  overflow-wrap: anywhere;
}
</style>
