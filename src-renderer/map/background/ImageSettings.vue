<script setup lang="ts">
import { ImagePlus, Move, Ruler, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { coordinateSchema } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { backgroundImageSchema, type BackgroundImage } from '#shared/project/background';
import { host } from '../../host';
import { notifyError } from '../../state/notices';
import { useProjectStore } from '../../state/project';
import IconButton from '../../ui/IconButton.vue';
import NumberField from '../../ui/NumberField.vue';
import PanelSection from '../../ui/PanelSection.vue';
import { useMapStore, type Tool } from '../store';
import { imageFromFile } from './image';

const WIDTH_RANGE = { minValue: 1, maxValue: 2 * LIMITS.coordinateM };
const plan = useProjectStore();
const map = useMapStore();
const image = computed(() => plan.project.background.image);

async function choose(): Promise<void> {
  try {
    const file = await host.pickFile([{ name: 'Pictures', extensions: ['png', 'jpg', 'jpeg'] }], LIMITS.imageBytes);
    const chosen = file && (await imageFromFile(file, plan.scenario));
    if (chosen && plan.edit('Add a background image', (project) => (project.background.image = chosen)))
      map.tool = 'scaleImage';
  } catch (error) {
    notifyError(error);
  }
}

function remove(): void {
  map.tool = 'select';
  plan.edit('Remove the background image', (project) => (project.background.image = null));
}

function change(fields: Partial<BackgroundImage>): void {
  plan.edit('Change the background image', (project) => Object.assign(project.background.image ?? {}, fields));
}

function toggle(tool: Tool): void {
  map.tool = map.tool === tool ? 'select' : tool;
}
</script>

<template>
  <PanelSection title="Your own image">
    <template v-if="image" #action>
      <IconButton :icon="ImagePlus" label="Choose another image" @click="choose" />
      <IconButton :icon="Trash2" label="Remove the image" @click="remove" />
    </template>
    <template v-if="image">
      <div class="row">
        <button
          type="button"
          class="button grow"
          :aria-pressed="map.tool === 'scaleImage'"
          @click="toggle('scaleImage')"
        >
          <Ruler aria-hidden="true" /> Scale by two points
        </button>
        <button type="button" class="button" :aria-pressed="map.tool === 'moveImage'" @click="toggle('moveImage')">
          <Move aria-hidden="true" /> Move
        </button>
      </div>
      <div class="fields">
        <NumberField
          label="Centre, east"
          unit="m"
          :model-value="image.xM"
          :range="coordinateSchema"
          @update:model-value="change({ xM: $event })"
        />
        <NumberField
          label="Centre, north"
          unit="m"
          :model-value="image.yM"
          :range="coordinateSchema"
          @update:model-value="change({ yM: $event })"
        />
        <NumberField
          label="Width on the ground"
          unit="m"
          :model-value="image.widthPx * image.metresPerPx"
          :range="WIDTH_RANGE"
          :decimals="1"
          @update:model-value="change({ metresPerPx: $event / image.widthPx })"
        />
        <NumberField
          label="Opacity"
          unit="%"
          :model-value="image.opacity"
          :range="backgroundImageSchema.shape.opacity"
          :scale="0.01"
          :step="5"
          @update:model-value="change({ opacity: $event })"
        />
      </div>
    </template>
    <template v-else>
      <p class="small muted">A site plan or an aerial photograph, north up. It is stored in the project.</p>
      <button type="button" class="button" @click="choose">
        <ImagePlus aria-hidden="true" /> Choose a PNG or JPEG…
      </button>
    </template>
  </PanelSection>
</template>
