<script setup lang="ts">
import { computed } from 'vue';
import type { Axis } from '#worker/exchange/table/coordinates';
import { geoPositionSchema, type GeoPosition } from '#shared/geo/earth';
import { useProjectStore } from '../../state/project';
import TerrainSettings from '../../terrain/TerrainSettings.vue';
import { plainDegrees, typedPair } from '../../ui/angle-input';
import NumberField from '../../ui/NumberField.vue';
import PanelSection from '../../ui/PanelSection.vue';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import ImageSettings from './ImageSettings.vue';
import TileSettings from './TileSettings.vue';

const KINDS = { plane: 'Plain plane', earth: 'On Earth' };
const plan = useProjectStore();
/** So that switching to the plain plane and back does not lose the position. */
let lastOrigin: GeoPosition = { latitudeDeg: 0, longitudeDeg: 0 };

const kind = computed<keyof typeof KINDS>({
  get: () => (plan.project.origin ? 'earth' : 'plane'),
  set(chosen) {
    lastOrigin = plan.project.origin ?? lastOrigin;
    plan.edit('Change the ground', (project) => (project.origin = chosen === 'earth' ? lastOrigin : null));
  },
});

/** A pair that is pasted into either field sets both. */
let pasted: GeoPosition | null = null;

function degreesOf(typed: string, axis: Axis): string {
  pasted = typedPair(typed);
  return plainDegrees(typed, axis);
}

function moveOrigin(change: Partial<GeoPosition>): void {
  plan.edit('Move the origin', (project) => Object.assign(project.origin ?? {}, pasted, change));
}
</script>

<template>
  <TerrainSettings />
  <PanelSection title="Position">
    <SegmentedControl v-model="kind" label="Ground" :options="KINDS" />
    <template v-if="plan.project.origin">
      <div class="fields">
        <NumberField
          label="Latitude of origin"
          unit="°N"
          :normalise="(typed) => degreesOf(typed, 'latitude')"
          :model-value="plan.project.origin.latitudeDeg"
          :range="geoPositionSchema.shape.latitudeDeg"
          :decimals="7"
          :step="0.001"
          @update:model-value="moveOrigin({ latitudeDeg: $event })"
        />
        <NumberField
          label="Longitude of origin"
          unit="°E"
          :normalise="(typed) => degreesOf(typed, 'longitude')"
          :model-value="plan.project.origin.longitudeDeg"
          :range="geoPositionSchema.shape.longitudeDeg"
          :decimals="7"
          :step="0.001"
          @update:model-value="moveOrigin({ longitudeDeg: $event })"
        />
      </div>
      <p class="small muted">
        The base station stands at the origin unless you have moved it, and the whole plan moves with the origin{{
          plan.project.terrain ? ', while the terrain stays where it is on Earth' : ''
        }}. WGS84; south and west are negative. You can paste both at once.
      </p>
    </template>
    <p v-else class="small muted">Positions are metres east and north of the origin, with no place on Earth.</p>
  </PanelSection>
  <TileSettings />
  <ImageSettings />
</template>
