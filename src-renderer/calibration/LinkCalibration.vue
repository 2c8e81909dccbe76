<script setup lang="ts">
// Under a link's model in the radio settings: what it was calibrated on, or the way to do so.
import { computed } from 'vue';
import { removeCorrection } from '#shared/calibration/apply';
import { calibrationSentence } from '#shared/presentation/calibration/words';
import type { LinkKind } from '#shared/project/radio';
import { useProjectStore } from '../state/project';
import { useCalibrationStore } from './store';

const props = defineProps<{ kind: LinkKind }>();
const plan = useProjectStore();
const calibrating = useCalibrationStore();

const sentence = computed(() => calibrationSentence(plan.scenario.radio.links[props.kind]));
const transmitter = computed(
  () => ({ direct: plan.scenario.baseStation, access: plan.scenario.relays.at(0), backhaul: undefined })[props.kind],
);
const remove = (): unknown =>
  plan.edit('Remove the correction', (_, { radio }) => removeCorrection(radio.links[props.kind]));
</script>

<template>
  <p v-if="sentence" class="small muted sentence">{{ sentence }}</p>
  <div v-if="sentence || transmitter" class="row">
    <button v-if="transmitter" class="button" @click="calibrating.pick(transmitter.id)">
      {{ sentence ? 'Calibrate again…' : 'Calibrate from measurements…' }}
    </button>
    <button v-if="sentence" class="button" @click="remove">Remove</button>
  </div>
</template>

<style scoped>
.sentence {
  overflow-wrap: anywhere;
}
</style>
