import { contours } from 'd3-contour';
import type { Feature } from 'geojson';
import { gridPoint } from '#shared/coverage/grid';
import { depthWithinM } from '#shared/project/reach';
import { earthOutline, woundRings, type ExportedCoverage } from '../export-plan';
import { featureCollectionBytes } from './geojson';

/** Makes a step of the scale steep beside the distance to the cell's edge, so that each shapes only its own contour. */
const MARGIN_PER_STEP = 40;
const NO_ROUTE_MARGIN = -MARGIN_PER_STEP;

/**
 * One feature for each step of the scale, holding the part of the cell at or above it, so later features lie inside
 * earlier ones. For the best server, one feature for each node.
 */
export function writeCoverageGeoJson({ origin, grid, scale, discs, className }: ExportedCoverage): Uint8Array {
  const { columns, rows, values, bounds, layer } = grid;
  const squareM = (bounds.eastM - bounds.westM) / columns;
  const insideSquares = values.map(
    (_, at) => depthWithinM(discs, gridPoint(grid, at % columns, Math.floor(at / columns))) / squareM,
  );
  const tracer = contours().size([columns, rows]);
  const bands = scale.bands.filter(({ from }) => from > -Infinity);

  const features = bands.flatMap(({ from, colour, label, tick }, index): Feature[] => {
    const step = Math.abs((bands[index - 1] ?? bands[index + 1])?.from - from) || 1;
    const marginOf = (value: number): number => {
      if (scale.categorical) return value === from ? 1 : -1;
      return Number.isFinite(value) ? (MARGIN_PER_STEP * (value - from)) / step : NO_ROUTE_MARGIN;
    };
    // A margin of exactly zero would pinch a ring to a point.
    const margins = Array.from(values, (value, at) => Math.min(marginOf(value), insideSquares[at])).map((margin) =>
      margin < 0 ? Math.min(margin, -0.01) : Math.max(margin, 0.01),
    );
    const coordinates = tracer.contour(margins, 0).coordinates.map((polygon) => {
      const rings = polygon.map((ring) =>
        ring.slice(1).map(([x, y]) => {
          const { xM, yM } = gridPoint(grid, x - 0.5, y - 0.5);
          return [xM, yM];
        }),
      );
      return woundRings(rings).map((ring) => earthOutline(origin, ring));
    });
    if (coordinates.length === 0) return [];
    const level = scale.categorical
      ? { name: label }
      : { name: `${tick} ${scale.unit} or more`, at_least: Number(tick), unit: scale.unit };
    const properties = { ...level, layer, class: className, fill: colour };
    return [{ type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates } }];
  });
  return featureCollectionBytes(features);
}
