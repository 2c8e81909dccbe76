<script setup lang="ts">
import { computed } from 'vue';
import { formatDistance, formatFixed } from '#shared/presentation/format';
import type { LinkKind } from '#shared/project/radio';
import type { HopBudget, HopLines } from '#worker/links/route-budget';

interface Line {
  key: keyof HopLines;
  label: string;
  unit: string;
  /** A gain is added to the total below it, and a loss taken off. Either is left out where it is nothing. */
  role?: 'gain' | 'loss' | 'total';
}

const SIGNAL: Line[] = [
  { key: 'powerDbm', label: 'Transmit power', unit: 'dBm' },
  { key: 'txPeakGainDbi', label: 'Antenna gain', unit: 'dBi', role: 'gain' },
  { key: 'offBeamDb', label: 'Off the beam', unit: 'dB', role: 'loss' },
  { key: 'txCableLossDb', label: 'Cable loss', unit: 'dB', role: 'loss' },
  { key: 'eirpDbm', label: 'EIRP', unit: 'dBm', role: 'total' },
  { key: 'pathLossDb', label: 'Path loss', unit: 'dB', role: 'loss' },
  { key: 'correctionDb', label: 'Correction', unit: 'dB', role: 'loss' },
  { key: 'buildingLossDb', label: 'Building loss', unit: 'dB', role: 'loss' },
  { key: 'rxGainDbi', label: 'Receiver gain', unit: 'dBi', role: 'gain' },
  { key: 'rxCableLossDb', label: 'Receiver cable', unit: 'dB', role: 'loss' },
  { key: 'receivedDbm', label: 'Received', unit: 'dBm', role: 'total' },
];
const NOISE: Line[] = [
  { key: 'thermalNoiseDbm', label: 'Thermal noise', unit: 'dBm' },
  { key: 'noiseFigureDb', label: 'Noise figure', unit: 'dB', role: 'gain' },
  { key: 'interferenceMarginDb', label: 'Interf. margin', unit: 'dB', role: 'gain' },
  { key: 'neighboursDb', label: 'Other cells', unit: 'dB', role: 'gain' },
  { key: 'noiseDbm', label: 'Noise', unit: 'dBm', role: 'total' },
  { key: 'implementationLossDb', label: 'Implementation', unit: 'dB', role: 'loss' },
  { key: 'sinrDb', label: 'SINR', unit: 'dB', role: 'total' },
  { key: 'downMarginDb', label: 'Margin down', unit: 'dB' },
  { key: 'uplinkSnrDb', label: 'Uplink SNR', unit: 'dB' },
  { key: 'upMarginDb', label: 'Margin up', unit: 'dB' },
];
const HOP_NAMES: Record<LinkKind, string> = { backhaul: 'Hop 1', access: 'Hop 2', direct: 'Direct' };

const props = defineProps<{ hops: HopBudget[]; limitingHop: LinkKind | null }>();

function counts({ key, role }: Line): boolean {
  return props.hops.some((hop) => hop[key] !== null && (hop[key] !== 0 || !role || role === 'total'));
}
const tables = computed(() => [SIGNAL, NOISE].map((lines) => lines.filter(counts)));
const shading = ({ link }: HopBudget): object => ({ limiting: link.kind === props.limitingHop });

function figure(hop: HopBudget, { key, role }: Line): string {
  const value = (hop[key] ?? NaN) * (role === 'loss' ? -1 : 1);
  const sign = role && role !== 'total' && value >= 0.05 ? '+' : '';
  return `${key === 'pathLossDb' && hop.surveyed ? '*' : ''}${sign}${formatFixed(value, 1)}`;
}
</script>

<template>
  <div
    class="tables number"
    :class="{ dense: hops.length > 2 }"
    tabindex="0"
    role="group"
    aria-label="Lines of the link budget"
  >
    <table v-for="(lines, at) in tables" :key="at">
      <thead>
        <tr>
          <td colspan="2" class="unit muted">{{ at === 0 && hops.some((hop) => hop.surveyed) ? '* Surveyed' : '' }}</td>
          <th v-for="hop in hops" :key="hop.link.kind" scope="col" :class="shading(hop)">
            {{ HOP_NAMES[hop.link.kind] }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="at === 0">
          <th scope="row" colspan="2">Distance</th>
          <td v-for="hop in hops" :key="hop.link.kind" :class="shading(hop)">{{ formatDistance(hop.distanceM) }}</td>
        </tr>
        <tr v-for="line in lines" :key="line.key" :class="{ total: line.role === 'total' }">
          <th scope="row">{{ line.label }}</th>
          <td class="unit muted">{{ line.unit }}</td>
          <td v-for="hop in hops" :key="hop.link.kind" :class="shading(hop)">{{ figure(hop, line) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.tables {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 0.25rem 0.5rem;
  overflow: auto;
}

table {
  flex: auto;
  max-width: 22rem;
  border-spacing: 0;
  font-size: 0.6875rem;
  line-height: 1.42;
}

.dense table {
  font-size: 0.625rem;
  line-height: 1.56;
}

th,
td {
  padding: 0 0.1875rem;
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
  padding-bottom: 0.1875rem;
}

.unit {
  font-weight: 400;
}

.limiting {
  background: var(--warn-soft);
}
</style>
