<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { formatDistance, formatFixed, formatRate } from '#shared/presentation/format';
import type { LinkKind } from '#shared/project/radio';
import { activeRelays } from '#shared/project/scenario';
import type { HopBudget } from '#worker/coverage/link-budget';
import { useProjectStore } from '../../state/project';
import IconButton from '../../ui/IconButton.vue';
import SelectField from '../../ui/SelectField.vue';
import type { ProbeResult } from './probe';

interface Line {
  key: Exclude<keyof HopBudget, 'kind'>;
  label: string;
  unit: string;
  /** A gain is added to the total below it, and a loss taken off. */
  role?: 'gain' | 'loss' | 'total';
}

const LINES: Line[] = [
  { key: 'powerDbm', label: 'Transmit power', unit: 'dBm' },
  { key: 'txGainDbi', label: 'Antenna gain', unit: 'dBi', role: 'gain' },
  { key: 'txCableLossDb', label: 'Cable loss', unit: 'dB', role: 'loss' },
  { key: 'eirpDbm', label: 'EIRP', unit: 'dBm', role: 'total' },
  { key: 'pathLossDb', label: 'Path loss', unit: 'dB', role: 'loss' },
  { key: 'buildingLossDb', label: 'Building loss', unit: 'dB', role: 'loss' },
  { key: 'rxGainDbi', label: 'Receiver gain', unit: 'dBi', role: 'gain' },
  { key: 'rxCableLossDb', label: 'Receiver cable', unit: 'dB', role: 'loss' },
  { key: 'receivedDbm', label: 'Received', unit: 'dBm', role: 'total' },
  { key: 'thermalNoiseDbm', label: 'Thermal noise', unit: 'dBm' },
  { key: 'noiseFigureDb', label: 'Noise figure', unit: 'dB', role: 'gain' },
  { key: 'interferenceMarginDb', label: 'Interference', unit: 'dB', role: 'gain' },
  { key: 'noiseDbm', label: 'Noise', unit: 'dBm', role: 'total' },
  { key: 'implementationLossDb', label: 'Implementation', unit: 'dB', role: 'loss' },
  { key: 'snrDb', label: 'SNR', unit: 'dB', role: 'total' },
];
const HOP_NAMES: Record<LinkKind, string> = { backhaul: 'Hop 1', access: 'Hop 2', direct: 'Direct' };

const props = defineProps<{ result: ProbeResult }>();
const emit = defineEmits<{ close: []; route: [nodeId: string] }>();
const plan = useProjectStore();
const budget = computed(() => props.result.budget);

const routes = computed(() => {
  const { baseStation, radio } = plan.cell;
  const direct = { value: baseStation.id, label: radio.allowDirect ? 'Direct' : 'Direct, not allowed' };
  const relayed = activeRelays(plan.cell).map(({ id, name }) => ({ value: id, label: `Through ${name}` }));
  const isBest = (value: string): boolean =>
    value === props.result.bestNodeId && (radio.allowDirect || value !== baseStation.id);
  return [direct, ...relayed].map(({ value, label }) => ({ value, label: isBest(value) ? `${label} (best)` : label }));
});

const verdict = computed(() => {
  const { relay, hops, limitingHop, capped } = budget.value;
  if (!relay && !plan.cell.radio.allowDirect)
    return 'The direct route is off in this scenario, so this link carries nothing.';
  if (capped) return 'The highest modulation is the limit: more signal would add nothing.';
  if (!relay) return 'One hop, straight from the base station.';
  if (hops.length === 1) return `No user of ${relay.name} gets more than this first hop carries.`;
  return limitingHop === 'backhaul'
    ? `Hop 1, from the base station to ${relay.name}, is the limit.`
    : `Hop 2, from ${relay.name} to the user, is the limit.`;
});

function limits({ kind }: HopBudget): boolean {
  return budget.value.hops.length > 1 && !budget.value.capped && kind === budget.value.limitingHop;
}

function figure(hop: HopBudget, { key, role }: Line): string {
  const value = role === 'loss' ? -hop[key] : hop[key];
  return `${role === 'gain' && value > 0 ? '+' : ''}${formatFixed(value, 1)}`;
}
</script>

<template>
  <section class="budget floating small" aria-label="Link budget">
    <header>
      <div class="row">
        <h2 class="grow">Link budget</h2>
        <IconButton :icon="X" label="Close the link budget" @click="emit('close')" />
      </div>
      <p class="muted truncate" :title="result.title">{{ result.title }}</p>
    </header>
    <div class="body" tabindex="0" role="group" aria-label="Lines of the link budget">
      <SelectField
        v-if="result.bestNodeId"
        label="Route"
        hide-label
        :model-value="budget.relay?.id ?? plan.cell.baseStation.id"
        :options="routes"
        @update:model-value="emit('route', $event)"
      />
      <p class="outcome number">
        <strong>{{ formatRate(budget.rateBps) }}</strong>
        <span class="muted">at an SNR of {{ formatFixed(budget.snrDb, 1) }} dB</span>
      </p>
      <p class="verdict">{{ verdict }}</p>
      <table class="number">
        <thead>
          <tr>
            <td colspan="2" />
            <th v-for="hop in budget.hops" :key="hop.kind" scope="col" :class="{ limiting: limits(hop) }">
              {{ HOP_NAMES[hop.kind] }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row" colspan="2">Distance</th>
            <td v-for="hop in budget.hops" :key="hop.kind" :class="{ limiting: limits(hop) }">
              {{ formatDistance(hop.distanceM) }}
            </td>
          </tr>
          <tr v-for="line in LINES" :key="line.key" :class="{ total: line.role === 'total' }">
            <th scope="row">{{ line.label }}</th>
            <td class="unit muted">{{ line.unit }}</td>
            <td v-for="hop in budget.hops" :key="hop.kind" :class="{ limiting: limits(hop) }">
              {{ figure(hop, line) }}
            </td>
          </tr>
        </tbody>
      </table>
      <p class="muted">One user, the whole band, no shadowing or fading.</p>
    </div>
  </section>
</template>

<style scoped>
.budget {
  display: flex;
  flex-direction: column;
  --control-height: 1.625rem;
  width: 20rem;
  box-shadow: var(--shadow-high);
}

header {
  padding: 0.25rem 0.25rem 0.375rem 0.75rem;
}

header p {
  margin-top: -0.25rem;
}

h2 {
  font-size: var(--text-body);
}

.body {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.375rem;
  padding: 0.125rem 0.75rem 0.625rem;
  overflow-y: auto;
}

.outcome {
  margin-bottom: -0.375rem;
}

.outcome strong {
  margin-right: 0.25rem;
  font-size: var(--text-large);
}

.verdict {
  overflow-wrap: anywhere;
}

table {
  width: 100%;
  border-spacing: 0;
  font-size: 0.6875rem;
  line-height: 1.5;
}

th,
td {
  padding: 0 0.25rem;
  font-weight: inherit;
  text-align: right;
  white-space: nowrap;
}

tbody th,
.unit {
  padding-left: 0;
  text-align: left;
}

thead,
.total {
  font-weight: 600;
}

.total > * {
  border-top: 1px solid var(--line-strong);
}

.total:not(:last-child) > * {
  padding-bottom: 0.25rem;
}

.unit {
  font-weight: 400;
}

.limiting {
  background: var(--warn-soft);
}
</style>
