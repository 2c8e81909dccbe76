<script setup lang="ts">
import { computed } from 'vue';
import { templateFault } from '#shared/host/tiles';
import { tileSourceSchema, type TileSource } from '#shared/project/background';
import { useProjectStore } from '../../state/project';
import CalloutBox from '../../ui/CalloutBox.vue';
import CheckField from '../../ui/CheckField.vue';
import NumberField from '../../ui/NumberField.vue';
import PanelSection from '../../ui/PanelSection.vue';
import SelectField from '../../ui/SelectField.vue';
import TextField from '../../ui/TextField.vue';
import { MOST_TILE_LATITUDE_DEG } from './projection';
import { OPENSTREETMAP, useTileStore } from './tile-store';

const SOURCES = { none: 'None', osm: 'OpenStreetMap', own: 'Another tile server' };
const PRESETS = { none: null, osm: OPENSTREETMAP, own: { urlTemplate: '', attribution: '', maxZoom: 19 } };
const plan = useProjectStore();
const tiles = useTileStore();
const named = computed(() => plan.project.background.tiles);

const source = computed<keyof typeof SOURCES>({
  get: () => (!named.value ? 'none' : named.value.urlTemplate === OPENSTREETMAP.urlTemplate ? 'osm' : 'own'),
  set: (chosen) => plan.edit('Change the map tiles', (project) => (project.background.tiles = PRESETS[chosen])),
});
const storedFault = computed(() => named.value?.urlTemplate && templateFault(named.value.urlTemplate));

function change(fields: Partial<TileSource>): void {
  plan.edit('Change the map tiles', (project) => Object.assign(project.background.tiles ?? {}, fields));
}
</script>

<template>
  <PanelSection title="Map tiles">
    <p v-if="!plan.project.origin" class="small muted">Tiles need a plan that is placed on Earth.</p>
    <p v-else-if="Math.abs(plan.project.origin.latitudeDeg) > MOST_TILE_LATITUDE_DEG" class="small muted">
      No tiles reach beyond latitude {{ MOST_TILE_LATITUDE_DEG }}°.
    </p>
    <template v-else>
      <SelectField v-model="source" label="Tile source" :options="SOURCES" />
      <div v-if="named && source === 'own'" class="fields">
        <TextField
          class="wide"
          label="Tile address"
          placeholder="https://tiles.example.org/{z}/{x}/{y}.png"
          :model-value="named.urlTemplate"
          :max-length="2000"
          :check="templateFault"
          @update:model-value="change({ urlTemplate: $event })"
        />
        <TextField
          class="wide"
          label="Attribution"
          optional
          :model-value="named.attribution"
          @update:model-value="change({ attribution: $event })"
        />
        <NumberField
          label="Deepest zoom level"
          :model-value="named.maxZoom"
          :range="tileSourceSchema.shape.maxZoom"
          @update:model-value="change({ maxZoom: $event })"
        />
      </div>
      <CalloutBox v-if="storedFault" tone="warning">{{ storedFault }}</CalloutBox>
      <CheckField
        v-if="tiles.usable"
        :label="`Fetch tiles from ${tiles.serverName}`"
        hint="That server learns which area you look at. This choice stays on this computer and is not saved in the project."
        :model-value="tiles.shown !== null"
        @update:model-value="tiles.setShown"
      />
      <p v-if="source === 'osm'" class="small muted">
        OpenStreetMap’s servers run on donations and are for light use. Only the tiles in view are fetched.
      </p>
      <CalloutBox v-if="tiles.shown && tiles.fault" tone="warning">{{ tiles.fault }}</CalloutBox>
    </template>
  </PanelSection>
</template>
