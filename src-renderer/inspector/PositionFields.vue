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
import { bearingDeg, distanceM, isSameSite, pointAt, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { nearestTower, sectorsAt, towerName } from '#shared/project/base-stations';
import { isBaseStation, movableItems, movedItem, positionOf, type Item } from '#shared/project/plan-items';
import { baseStationsOf, towersOf } from '#shared/project/scenario';
import { useProjectStore } from '../state/project';
import { plainDegrees, typedPair } from '../ui/angle-input';
import NumberField from '../ui/NumberField.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { FIELDS, type FieldSpec } from './fields';
import { changeItems, nameOf } from './item-edits';

interface Coordinate extends FieldSpec {
  value: number;
  normalise?(typed: string): string;
  /** Where the item would be with this coordinate changed. */
  pointFor(value: number): Point;
}

const props = defineProps<{ item: Item }>();
const plan = useProjectStore();

const moving = computed(() => movableItems(plan.scenario, [props.item]));
/** Chosen once, or typing a distance could change the tower that it counts from. Towers count from the first. */
const centreId = (
  isBaseStation(props.item) ? plan.scenario.baseStation : nearestTower(plan.scenario, positionOf(props.item))
).id;
const centre = computed(
  () => baseStationsOf(plan.scenario).find(({ id }) => id === centreId) ?? plan.scenario.baseStation,
);

const modes = computed(
  () =>
    ({
      plane: 'East, north',
      ...(!(isBaseStation(props.item) && isSameSite(props.item, centre.value)) && { polar: 'Bearing' }),
      ...(plan.project.origin && { earth: 'Lat, long' }),
    }) as Record<Mode, string>,
);
const mode = computed(() => (preferredMode.value in modes.value ? preferredMode.value : 'plane'));

function polarCoordinates(at: Point, centre: Point): Coordinate[] {
  const [rangeM, towardsDeg] = [distanceM(centre, at), bearingDeg(centre, at)];
  return [
    {
      label: `From ${towersOf(plan.scenario).length > 1 ? towerName(sectorsAt(plan.scenario, centre)) : 'base station'}`,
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
  if (mode.value === 'polar') return polarCoordinates(at, centre.value);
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
  changeItems(`Move ${nameOf(moving.value)}`, moving.value, (item) =>
    movedItem(item, to.xM - from.xM, to.yM - from.yM),
  );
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
      :disabled="moving.length === 0"
      :model-value="value"
      :check="(typed) => tooFar(pointFor(typed))"
      @update:model-value="moveTo(pointFor($event))"
    />
  </div>
</template>
