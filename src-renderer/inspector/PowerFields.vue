<script setup lang="ts">
import type { BaseStation } from '#shared/project/items';
import { dbmToW, roundTo, wToDbm } from '#shared/units';
import { eirpDbm } from '#worker/radio/link';
import NumberField from '../ui/NumberField.vue';
import type { NumberRange } from '../ui/number-input';
import { FIELDS, sharedValue } from './fields';
import { changeItems } from './item-edits';

const props = defineProps<{ nodes: BaseStation[] }>();

const leastDbm = FIELDS.powerDbm.range?.minValue as number;
const mostDbm = FIELDS.powerDbm.range?.maxValue as number;
const WATT_RANGE: NumberRange = { minValue: dbmToW(leastDbm), maxValue: dbmToW(mostDbm) };

const netGainDb = (node: BaseStation): number => eirpDbm(node) - node.powerDbm;

function eirpRange(): NumberRange {
  const gainsDb = props.nodes.map(netGainDb);
  return { minValue: leastDbm + Math.max(...gainsDb), maxValue: mostDbm + Math.min(...gainsDb) };
}

function setPower(powerDbm: (node: BaseStation) => number): void {
  changeItems('Change power', props.nodes, (node) => ({ powerDbm: roundTo(powerDbm(node), 4) }));
}
</script>

<template>
  <div class="fields three">
    <NumberField
      v-bind="FIELDS.powerDbm"
      placeholder="Mixed"
      :model-value="sharedValue(nodes, (node) => node.powerDbm)"
      @update:model-value="(dbm) => setPower(() => dbm)"
    />
    <NumberField
      label="In watts"
      unit="W"
      placeholder="Mixed"
      :range="WATT_RANGE"
      :model-value="sharedValue(nodes, (node) => Number(dbmToW(node.powerDbm).toPrecision(3)))"
      @update:model-value="(watts) => setPower(() => wToDbm(watts))"
    />
    <NumberField
      label="EIRP"
      unit="dBm"
      placeholder="Mixed"
      :decimals="2"
      :range="eirpRange()"
      :model-value="sharedValue(nodes, eirpDbm)"
      @update:model-value="(dbm) => setPower((node) => dbm - netGainDb(node))"
    />
  </div>
</template>
