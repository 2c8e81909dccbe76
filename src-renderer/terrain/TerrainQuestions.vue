<script setup lang="ts">
import { computed } from 'vue';
import type { TerrainOptions } from '#shared/terrain/request';
import CrsPicker from '../exchange/CrsPicker.vue';
import { useProjectStore } from '../state/project';
import { typedPair } from '../ui/angle-input';
import CalloutBox from '../ui/CalloutBox.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { useTerrainStore } from './store';

const HOLDINGS = { stated: 'What each says it holds', heights: 'Heights', cover: 'WorldCover land cover' };
const UNITS = { stated: 'As stated, or else metres', m: 'Metres', ft: 'Feet' };
const plan = useProjectStore();
const adding = useTerrainStore();

function answer(change: TerrainOptions): void {
  adding.options = { ...adding.options, ...change };
}

const typedPlace = computed(() => {
  const at = adding.options.baseStationAt;
  return typeof at === 'object' ? `${at.latitudeDeg}, ${at.longitudeDeg}` : '';
});
const near = computed(() => {
  const at = adding.options.baseStationAt;
  return plan.project.origin ?? (typeof at === 'object' ? at : null);
});
const placeFault = (typed: string): string | null =>
  !typed || typedPair(typed) ? null : 'Type a latitude and a longitude, such as 49.72, 11.41.';
</script>

<template>
  <div v-if="!plan.project.origin" class="stack">
    <TextField
      label="Where does the base station stand?"
      optional
      :placeholder="adding.options.baseStationAt === 'middle' ? 'In the middle of the file' : 'Latitude, longitude'"
      hint="The plan is not placed on Earth yet. Everything else keeps its distance from the base station."
      :model-value="typedPlace"
      :check="placeFault"
      @update:model-value="answer({ baseStationAt: typedPair($event) ?? undefined })"
    />
    <p v-if="adding.files.length > 0 && !adding.placed">
      <button class="link" @click="answer({ baseStationAt: 'middle' })">Put it in the middle of the file</button>
    </p>
  </div>
  <template v-if="adding.files.length > 0 && adding.placed">
    <CalloutBox v-if="adding.crsSample && !adding.options.crs" tone="warning">
      A file does not say which coordinate system it is in. Add its .prj file, or choose the system.
    </CalloutBox>
    <CrsPicker
      v-if="adding.crsSample"
      :model-value="adding.options.crs"
      :sample="adding.crsSample"
      :near
      @update:model-value="answer({ crs: $event })"
    />
    <div class="fields">
      <SelectField
        label="The files hold"
        :options="HOLDINGS"
        :model-value="adding.holding ?? 'stated'"
        @update:model-value="adding.holding = $event === 'stated' ? undefined : $event"
      />
      <SelectField
        v-if="adding.holding !== 'cover'"
        label="Unit of heights"
        :options="UNITS"
        :model-value="adding.options.heightUnit ?? 'stated'"
        @update:model-value="answer({ heightUnit: $event === 'stated' ? undefined : $event })"
      />
    </div>
  </template>
</template>
