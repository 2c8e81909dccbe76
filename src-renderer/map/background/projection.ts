import { addCoordinateTransforms, addProjection, fromLonLat, get as knownProjection, toLonLat } from 'ol/proj';
import Projection from 'ol/proj/Projection';
import { HALF_SIZE } from 'ol/proj/epsg3857';
import { toEarth, toPlane, type GeoPosition } from '#shared/geo/earth';
import { RADIANS_PER_DEGREE } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';

/** Web Mercator, and so every XYZ tile set, ends here. */
export const MOST_TILE_LATITUDE_DEG = 85;

/**
 * OpenLayers cuts a projection's extent into halves to make its zoom levels. This extent makes them those of the tiles
 * at the origin's latitude, so that tiles are warped without being scaled.
 */
function halfExtentM(origin: GeoPosition | null): number {
  const latitudeDeg = Math.min(MOST_TILE_LATITUDE_DEG, Math.abs(origin?.latitudeDeg ?? 0));
  const halfWorldM = HALF_SIZE * Math.cos(latitudeDeg * RADIANS_PER_DEGREE);
  return halfWorldM / 2 ** Math.floor(Math.log2(halfWorldM / LIMITS.coordinateM));
}

/** The project's own plane, in which a metre is a metre. Tiles are warped to fit it, and not the other way round. */
export function planeProjection(origin: GeoPosition | null): Projection {
  const code = origin ? `plane:${origin.latitudeDeg},${origin.longitudeDeg}` : 'plane';
  const known = knownProjection(code);
  if (known) return known;

  const half = halfExtentM(origin);
  const extent = [-half, -half, half, half];
  const projection = new Projection({ code, units: 'm', extent, getPointResolution: (resolution) => resolution });
  addProjection(projection);
  if (origin) {
    addCoordinateTransforms(
      projection,
      'EPSG:3857',
      ([xM, yM]) => {
        const { longitudeDeg, latitudeDeg } = toEarth(origin, { xM, yM });
        return fromLonLat([longitudeDeg, latitudeDeg]);
      },
      (coordinate) => {
        const [longitudeDeg, latitudeDeg] = toLonLat(coordinate);
        const { xM, yM } = toPlane(origin, { longitudeDeg, latitudeDeg });
        return [xM, yM];
      },
    );
  }
  return projection;
}
