<script setup lang="ts">
import { computed } from 'vue';
import type { CoverArea } from '#shared/project/items';
import { COVER_KIND_IDS, COVER_KINDS, coverHeightM } from '#shared/terrain/schema';
import { sharedValue } from '../inspector/fields';
import { changeItems } from '../inspector/item-edits';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CalloutBox from '../ui/CalloutBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';

defineProps<{ areas: CoverArea[] }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const terrain = computed(() => plan.project.terrain);

const kinds = computed(() =>
  COVER_KIND_IDS.map((value) => ({
    value,
    label: `${COVER_KINDS[value].label}, ${coverHeightM(terrain.value, value)} m`,
  })),
);
</script>

<template>
  <PanelSection title="Ground cover">
    <SelectField
      label="What stands here"
      placeholder="Mixed"
      :options="kinds"
      :model-value="sharedValue(areas, ({ cover }) => cover)"
      @update:model-value="changeItems('Change the ground cover', areas, { cover: $event })"
    />
    <CalloutBox v-if="!terrain || terrain.surface" class="small" tone="warning">
      {{ terrain ? 'The terrain is a surface model' : 'The project has no terrain' }}, so cover has no effect.
    </CalloutBox>
    <p v-else class="small">
      <button class="link" @click="workspace.showSettings('ground')">Change the heights of cover</button>
    </p>
  </PanelSection>
</template>
