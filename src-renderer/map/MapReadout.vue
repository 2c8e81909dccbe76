<script setup lang="ts">
import { computed } from 'vue';
import { formatDistance, formatFixed, formatRate } from '#shared/presentation/format';
import { bearingDeg, distanceM, type Point } from '#shared/geo/plane';
import { nearestTower } from '#shared/project/base-stations';
import { activeRelays } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { classReceiver } from '#worker/coverage/coverage';
import { receptionOf } from '#worker/coverage/reception';
import { useProjectStore } from '../state/project';
import { formatPlace } from './place-text';
import { useMapStore } from './store';

const props = defineProps<{ at: Point }>();
const plan = useProjectStore();
const map = useMapStore();
const receptionAt = computed(() => receptionOf(plan.cell, classReceiver(plan.cell, map.classId)));

const fromBaseStation = computed(() => {
  const baseStation = nearestTower(plan.cell, props.at);
  return `${formatDistance(distanceM(baseStation, props.at))} at ${Math.round(bearingDeg(baseStation, props.at)) % 360}°`;
});

const layerValue = computed(() => {
  if (map.layer === 'none' || plan.inGesture) return null;
  const { server, snr, rateBps, directBps, receivedDbm } = receptionAt.value(props.at);
  if (map.layer === 'received-power') return `${formatFixed(receivedDbm, 1)} dBm`;
  if (server < 0) return 'No route';
  if (map.layer === 'snr') return `${formatFixed(linearToDb(snr), 1)} dB`;
  if (map.layer === 'relay-gain') return `${formatFixed(rateBps / directBps, 2)} ×`;
  return map.layer === 'rate' ? formatRate(rateBps) : [plan.cell.baseStation, ...activeRelays(plan.cell)][server].name;
});
</script>

<template>
  <p class="row number" data-testid="readout">
    <span>{{ formatPlace(plan.project.origin, at) }}</span>
    <span class="muted">{{ fromBaseStation }}</span>
    <strong v-if="layerValue" class="truncate">{{ layerValue }}</strong>
  </p>
</template>
