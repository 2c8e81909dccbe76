<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { nodeColours } from '#shared/presentation/coverage/node-colours';
import { formatFixed, formatPower } from '#shared/presentation/format';
import { wToDbm } from '#shared/units';
import type { SolvedDrop } from '#worker/live/solved-drop';
import { carriesData } from '#worker/study/solve';
import { useProjectStore } from '../state/project';
import { steady } from '../state/steady';
import { nodeText } from './route-text';

const props = defineProps<{
  drop: SolvedDrop;
  cellIndex: number;
  classColours: Map<string, string>;
  focusedUserId: string | null;
}>();
const emit = defineEmits<{ hover: [userId: string | null]; pick: [userId: string | null] }>();

/** Three lanes, in the drawing's own units: the base station's power rises, the route, and the relay's power hangs. */
const LANES = { baseStation: 54, routeTop: 56, route: 8, relayTop: 66, relay: 34 };
/** With no more subcarriers than this, the bars are wide enough to part. */
const MOST_WITH_GAPS = 64;

const plan = useProjectStore();
const colours = steady(() => props.drop.nodes.map(({ id }) => nodeColours(plan.cell)(id)));
const cursor = shallowRef<number | null>(null);
const shown = computed(() => props.drop.cells[props.cellIndex]);
const count = computed(() => shown.value.allocation.user.length);
const highest = (powersW: Float64Array): number => powersW.reduce((most, powerW) => Math.max(most, powerW), 0);
const mostBsW = computed(() => highest(shown.value.allocation.bsPowerW));
const mostRelayW = computed(() => highest(shown.value.allocation.relayPowerW));
const usedNodes = computed(() =>
  [
    ...new Set(
      props.drop.users.flatMap(({ routes, cellIndex }) =>
        cellIndex === props.cellIndex ? routes.map(({ node }) => node) : [],
      ),
    ),
  ].sort((a, b) => a - b),
);

/** One path for each colour, however many subcarriers there are. */
const paths = computed(() => {
  const [{ allocation }, { users }] = [shown.value, props.drop];
  const width = count.value <= MOST_WITH_GAPS ? 0.85 : 1;
  const focused = users.some(({ id }) => id === props.focusedUserId) ? props.focusedUserId : null;
  const byLook = new Map<string, { colour: string; faint: boolean; outline: string }>();
  allocation.user.forEach((userIndex, n) => {
    if (!carriesData(allocation, n)) return;
    const user = users[userIndex];
    const faint = focused !== null && focused !== user.id;
    const bar = (colour: string, top: number, height: number): void => {
      const path = byLook.get(colour + faint) ?? { colour, faint, outline: '' };
      path.outline += `M${n} ${top}h${width}v${height.toFixed(1)}h${-width}z`;
      byLook.set(colour + faint, path);
    };
    const routeColour = colours.value[allocation.relay[n]];
    const rise = Math.max(1, (LANES.baseStation * allocation.bsPowerW[n]) / mostBsW.value);
    bar(props.classColours.get(user.classId) ?? routeColour, LANES.baseStation, -rise);
    bar(routeColour, LANES.routeTop, LANES.route);
    if (allocation.relayPowerW[n] > 0) {
      bar(routeColour, LANES.relayTop, Math.max(1, (LANES.relay * allocation.relayPowerW[n]) / mostRelayW.value));
    }
  });
  return byLook;
});

function userOn(n: number | null): SolvedDrop['users'][number] | null {
  const [{ allocation }, { users }] = [shown.value, props.drop];
  return n !== null && n < count.value && carriesData(allocation, n) ? users[allocation.user[n]] : null;
}

const powerText = (powerW: number): string => `${formatPower(powerW)} (${formatFixed(wToDbm(powerW), 1)} dBm)`;
const reading = computed(() => {
  const n = cursor.value;
  const user = userOn(n);
  if (n === null) return [];
  const { slices } = shown.value;
  const place = `Subcarrier ${Math.floor(n / slices) + 1}${slices > 1 ? `, slice ${(n % slices) + 1}` : ''}`;
  if (!user) return [`${place}: not used`];
  const { relay, bsPowerW, relayPowerW } = shown.value.allocation;
  const relayName = nodeText(props.drop, relay[n]);
  return [
    `${place}: ${user.name}`,
    `Base station ${powerText(bsPowerW[n])}`,
    relay[n] === props.cellIndex
      ? 'Direct'
      : `${relayName} ${relayPowerW[n] > 0 ? powerText(relayPowerW[n]) : 'silent'}`,
  ];
});

function moveTo(n: number | null): void {
  cursor.value = n === null ? null : Math.min(count.value - 1, Math.max(0, n));
  emit('hover', userOn(cursor.value)?.id ?? null);
}

function onPointermove({ clientX, currentTarget }: PointerEvent): void {
  const { left, width } = (currentTarget as Element).getBoundingClientRect();
  moveTo(Math.floor(((clientX - left) / width) * count.value));
}

function onKeydown(event: KeyboardEvent): void {
  const steps = {
    ArrowLeft: -1,
    ArrowDown: -1,
    ArrowRight: 1,
    ArrowUp: 1,
    PageDown: -10,
    PageUp: 10,
    Home: -Infinity,
    End: Infinity,
  };
  if (!(event.key in steps)) return;
  event.preventDefault();
  moveTo((cursor.value ?? 0) + steps[event.key as keyof typeof steps]);
}
</script>

<template>
  <figure class="small">
    <p class="row muted"><span class="grow">Base station’s power, by class</span>up to {{ formatPower(mostBsW) }}</p>
    <div
      class="plot"
      role="slider"
      tabindex="0"
      aria-label="Subcarrier"
      aria-valuemin="1"
      :aria-valuemax="count"
      :aria-valuenow="(cursor ?? 0) + 1"
      :aria-valuetext="reading.join(', ') || undefined"
      @pointermove="onPointermove"
      @pointerleave="moveTo(null)"
      @focus="moveTo(cursor ?? 0)"
      @blur="moveTo(null)"
      @keydown="onKeydown"
      @click="emit('pick', userOn(cursor)?.id ?? null)"
    >
      <svg :viewBox="`0 0 ${count} 100`" preserveAspectRatio="none" aria-hidden="true">
        <path
          v-for="[key, path] in paths"
          :key
          :d="path.outline"
          :fill="path.colour"
          :opacity="path.faint ? 0.18 : 1"
        />
        <path v-if="cursor !== null" class="cursor" :d="`M${cursor + 0.45} 0v100`" />
      </svg>
    </div>
    <p class="row muted">
      <span class="grow">Route, and the relay’s power</span>
      <template v-if="mostRelayW > 0">up to {{ formatPower(mostRelayW) }}</template>
    </p>
    <div class="key">
      <p v-for="(line, index) in reading" :key="index" class="truncate" :class="{ muted: index > 0 }">{{ line }}</p>
      <ul v-if="reading.length === 0" aria-label="Routes" tabindex="0">
        <li v-for="node in usedNodes" :key="node" class="row">
          <span class="swatch" :style="{ background: colours[node] }" />
          <span class="truncate">{{ nodeText(drop, node) }}</span>
        </li>
      </ul>
    </div>
  </figure>
</template>

<style scoped>
.plot {
  margin: 0.125rem 0;
  padding: 0.25rem 0;
  border-radius: 0.25rem;
  background: var(--surface-sunken);
  cursor: crosshair;
}

svg {
  display: block;
  width: 100%;
  height: 5.5rem;
}

.cursor {
  stroke: var(--text);
  vector-effect: non-scaling-stroke;
}

.key {
  height: 3.3rem;
  margin-top: 0.375rem;
}

ul {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 0 0.375rem;
  max-height: 100%;
  padding: 0;
  overflow-y: auto;
}

li.row {
  gap: 0.3125rem;
}

.swatch {
  border-radius: 0.125rem;
}
</style>
