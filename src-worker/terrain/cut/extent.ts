/** How much ground a plan needs, and what of the plan has none. */
import { InputError } from '#shared/errors';
import {
  pointBounds,
  shapeBounds,
  shapeContains,
  unionOf,
  type Bounds,
  type Point,
  type Shape,
} from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { formatDistance } from '#shared/presentation/format';
import { planBounds } from '#shared/project/reach';
import { baseStationsOf, totalCount, towersOf, type Scenario } from '#shared/project/scenario';
import type { TerrainPlan } from '#shared/terrain/request';
import { pointsOver } from '../raster';

/** Room to drag a relay past the plan's edge: a tenth of its width, within these. */
const [LEAST_MARGIN_M, MOST_MARGIN_M] = [1000, 2000];
const SAMPLES_PER_SIDE = 101;

export type HeightAt = (point: Point) => number;

/** The square of every scenario, the candidate sites, and a margin. */
export function boundsToCut({ scenarios, candidates }: TerrainPlan): Bounds {
  const { westM, southM, eastM, northM } = unionOf([...scenarios.map(planBounds), ...candidates.map(pointBounds)]);
  const widthM = Math.max(eastM - westM, northM - southM);
  if (widthM > LIMITS.terrainWidthM) {
    const [width, limit] = [widthM, LIMITS.terrainWidthM].map(formatDistance);
    throw new InputError(
      `The plan is ${width} across, and the limit for terrain is ${limit}. Make the cell smaller, or remove what lies far out.`,
    );
  }
  const marginM = Math.min(MOST_MARGIN_M, Math.max(LEAST_MARGIN_M, widthM / 10));
  const within = (valueM: number): number =>
    Math.round(Math.max(-LIMITS.coordinateM, Math.min(LIMITS.coordinateM, valueM)));
  return {
    westM: within(westM - marginM),
    southM: within(southM - marginM),
    eastM: within(eastM + marginM),
    northM: within(northM + marginM),
  };
}

function cellDiscs(scenario: Scenario): Shape[] {
  return towersOf(scenario).map(([{ xM, yM }]) => ({ kind: 'circle', xM, yM, radiusM: scenario.cellRadiusM }));
}

function pointsIn(shape: Shape, perSide: number): Point[] {
  const corners = shape.kind === 'polygon' ? shape.points.map(([xM, yM]) => ({ xM, yM })) : [];
  return [...corners, ...pointsOver(shapeBounds(shape), perSide).filter((point) => shapeContains(shape, point))];
}

/** Of the area of the scenarios' cells. */
export function missingShare(scenarios: Scenario[], valueAt: HeightAt): number {
  const discs = new Map(scenarios.flatMap(cellDiscs).map((disc) => [JSON.stringify(disc), disc]));
  const points = [...discs.values()].flatMap((disc) => pointsIn(disc, SAMPLES_PER_SIDE));
  return points.filter((point) => Number.isNaN(valueAt(point))).length / points.length;
}

/** Names what a scenario cannot do without and has no ground for: its sites, and areas in which users are drawn. */
export function groundless(scenario: Scenario, heightAt: HeightAt, perSide = SAMPLES_PER_SIDE): string[] {
  const lacks = (point: Point): boolean => Number.isNaN(heightAt(point));
  const hasGap = (shape: Shape): boolean => pointsIn(shape, perSide).some(lacks);
  const sites = [
    ...baseStationsOf(scenario),
    ...scenario.relays.filter(({ enabled }) => enabled),
    ...scenario.fixedUsers,
  ];
  const zones = scenario.zones.filter(({ shape, counts }) => totalCount(counts) > 0 && hasGap(shape));
  const spread = totalCount(scenario.spreadCounts) > 0 && cellDiscs(scenario).some(hasGap);
  return [
    ...sites.filter(lacks).map(({ name }) => `"${name}"`),
    ...zones.map(({ name }) => `part of "${name}"`),
    ...(spread ? ['part of the cell, over which users are spread'] : []),
  ];
}
