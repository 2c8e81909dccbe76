<script lang="ts">
import { shallowRef } from 'vue';

type Mode = 'plane' | 'polar' | 'earth';

// The choice outlives the selection.
const preferredMode = shallowRef<Mode>('plane');
</script>

<script setup lang="ts">
import { computed } from 'vue';
import { formatDistance } from '#shared/presentation/format';
import { geoPositionSchema, toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { bearingDeg, distanceM, pointAt, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { movedItem, positionOf, type Item } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import { plainDegrees, typedPair } from '../ui/angle-input';
import NumberField from '../ui/NumberField.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { FIELDS, type FieldSpec } from './fields';
import { changeItems } from './item-edits';

interface Coordinate extends FieldSpec {
  value: number;
  normalise?(typed: string): string;
  /** Where the item would be with this coordinate changed. */
  pointFor(value: number): Point;
}

const props = defineProps<{ item: Item }>();
const plan = useProjectStore();

const modes = computed(
  () =>
    ({
      plane: 'East, north',
      ...(props.item.id !== plan.scenario.baseStation.id && { polar: 'Bearing' }),
      ...(plan.project.origin && { earth: 'Lat, long' }),
    }) as Record<Mode, string>,
);
const mode = computed(() => (preferredMode.value in modes.value ? preferredMode.value : 'plane'));

function polarCoordinates(at: Point, centre: Point): Coordinate[] {
  const [rangeM, towardsDeg] = [distanceM(centre, at), bearingDeg(centre, at)];
  return [
    {
      label: 'From base station',
      unit: 'm',
      range: { minValue: 0, maxValue: LIMITS.coordinateM },
      step: 10,
      decimals: 1,
      value: rangeM,
      pointFor: (value) => pointAt(centre, value, towardsDeg),
    },
    {
      label: 'Bearing from north',
      unit: '°',
      range: { minValue: -360, maxValue: 360 },
      decimals: 2,
      value: towardsDeg,
      pointFor: (value) => pointAt(centre, rangeM, value),
    },
  ];
}

function earthCoordinates(at: Point, origin: GeoPosition): Coordinate[] {
  const position = toEarth(origin, at);
  const axes = [
    ['latitudeDeg', 'latitude', 'Latitude', '°N'],
    ['longitudeDeg', 'longitude', 'Longitude', '°E'],
  ] as const;
  return axes.map(([key, axis, label, unit]) => ({
    label,
    unit,
    range: geoPositionSchema.shape[key],
    step: 0.0001,
    value: position[key],
    normalise: (typed) => (typedPair(typed) ? typed : plainDegrees(typed, axis)),
    pointFor: (value) => toPlane(origin, { ...position, [key]: value }),
  }));
}

const coordinates = computed<Coordinate[]>(() => {
  const at = positionOf(props.item);
  if (mode.value === 'polar') return polarCoordinates(at, plan.scenario.baseStation);
  if (mode.value === 'earth' && plan.project.origin) return earthCoordinates(at, plan.project.origin);
  return (['xM', 'yM'] as const).map((key) => ({
    ...FIELDS[key],
    value: at[key],
    pointFor: (value) => ({ ...at, [key]: value }),
  }));
});

function tooFar({ xM, yM }: Point): string | null {
  const fits = Math.max(Math.abs(xM), Math.abs(yM)) <= LIMITS.coordinateM;
  return fits
    ? null
    : `That is over ${formatDistance(LIMITS.coordinateM)} from the plan. Move the whole plan under Ground.`;
}

function moveTo(to: Point): void {
  const from = positionOf(props.item);
  changeItems(`Move ${props.item.name}`, [props.item], (item) => movedItem(item, to.xM - from.xM, to.yM - from.yM));
}
</script>

<template>
  <SegmentedControl
    v-if="Object.keys(modes).length > 1"
    label="Coordinates"
    :options="modes"
    :model-value="mode"
    @update:model-value="preferredMode = $event"
  />
  <div class="fields">
    <NumberField
      v-for="{ value, pointFor, ...spec } in coordinates"
      :key="spec.label"
      v-bind="spec"
      :disabled="item.locked"
      :model-value="value"
      :check="(typed) => tooFar(pointFor(typed))"
      @update:model-value="moveTo(pointFor($event))"
    />
  </div>
</template>
