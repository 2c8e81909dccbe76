<script setup lang="ts">
import { computed } from 'vue';
import { isInputError } from '#shared/errors';
import { toPlane } from '#shared/geo/earth';
import type { Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { demandOf } from '#shared/service/plans';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import { classOf } from '#worker/radio/users';
import { judgeNewcomer } from '#worker/service/service';
import { formatPlace } from '../map/place-text';
import { useMapStore } from '../map/store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CalloutBox from '../ui/CalloutBox.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import HomeVerdict from './HomeVerdict.vue';
import { useServiceStore } from './store';

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const map = useMapStore();
const service = useServiceStore();

const origin = computed(() => plan.project.origin);
const address = computed(() => (map.probe?.kind === 'point' ? map.probe.at : null));
const classes = computed(() => plan.cell.classes.filter(demandOf).map(({ id, name }) => ({ value: id, label: name })));
const userClass = computed(() => classOf(plan.cell, map.classId));

const answer = computed(() => {
  if (!address.value || !demandOf(userClass.value)) return null;
  const { id: classId, heightM } = userClass.value;
  const { xM, yM } = address.value;
  try {
    const user = { id: '', name: 'This address', xM, yM, heightM, classId };
    return { home: user, user: judgeNewcomer(plan.cell, service.service, user) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { fault: error.message };
  }
});

/** On a plane with no place on Earth, metres east and north. */
function pointOf(text: string): Point | null {
  if (origin.value) {
    const position = parseGivenPosition(text);
    return position && toPlane(origin.value, position);
  }
  const [, east, west, north, south] =
    /^(-?[\d.]+)(?: m (?:E|(W)))?[\s,;]+(-?[\d.]+)(?: m (?:N|(S)))?$/.exec(text) ?? [];
  const point = { xM: Number(east) * (west ? -1 : 1), yM: Number(north) * (south ? -1 : 1) };
  return Number.isFinite(point.xM + point.yM) ? point : null;
}

function faultIn(text: string): string | null {
  const point = pointOf(text);
  if (point)
    return Math.hypot(point.xM, point.yM) > LIMITS.coordinateM
      ? `That is more than ${LIMITS.coordinateM / 1000} km from the plan.${origin.value ? ' Latitude comes first.' : ''}`
      : null;
  if (text === '') return null;
  return origin.value
    ? 'Enter a latitude and a longitude, such as 52.3, -3.45.'
    : 'Enter metres east and north, such as 1200, -350.';
}

function check(text: string): void {
  const at = pointOf(text);
  if (!demandOf(userClass.value)) map.classId = classes.value[0].value;
  map.probe = at && { kind: 'point', at };
  workspace.revealed = at;
}
</script>

<template>
  <PanelSection v-if="classes.length > 0" title="Can we serve this address?">
    <TextField
      label="Address to check"
      hide-label
      optional
      :placeholder="`Click the map, or type ${origin ? 'latitude, longitude' : 'east, north'}`"
      :check="faultIn"
      :model-value="address ? formatPlace(origin, address) : ''"
      @update:model-value="check"
    />
    <SelectField
      v-if="address && (classes.length > 1 || !answer)"
      label="Class at this address"
      hide-label
      placeholder="Choose a class with a plan"
      :options="classes"
      :model-value="answer && map.classId"
      @update:model-value="map.classId = $event"
    />
    <HomeVerdict v-if="answer?.user" :user="answer.user" :home="answer.home" is-address />
    <CalloutBox v-else-if="answer" class="small" tone="warning">{{ answer.fault }}</CalloutBox>
  </PanelSection>
</template>
