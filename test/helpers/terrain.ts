import { encodeRaster } from '#shared/terrain/encoding';
import { fitLattice } from '#worker/terrain/raster';

/** Invented ground about the origin, from a function of metres east and north. NaN makes a void. */
export function terrainFrom(heightAt: (xM: number, yM: number) => number, radiusM = 6000, cellM = 30) {
  const side = Math.ceil((2 * radiusM) / cellM) + 1;
  const bounds = { westM: -radiusM, southM: -radiusM, eastM: radiusM, northM: radiusM };
  const lattice = fitLattice(bounds, ({ xM, yM }) => [(xM + radiusM) / cellM, (radiusM - yM) / cellM]);
  const values = Float32Array.from({ length: side * side }, (_, at) =>
    heightAt((at % side) * cellM - radiusM, radiusM - Math.floor(at / side) * cellM),
  );
  const heights = encodeRaster({ ...lattice, columns: side, rows: side, values }, 0.25);
  return { origin: null, bounds, heights, surface: false, sources: [{ kind: 'heights' as const, name: 'Invented' }] };
}

export const rollingHills = (xM: number, yM: number) =>
  300 +
  45 * Math.sin(xM / 700 + 1.2) * Math.cos(yM / 900) +
  20 * Math.sin((xM + 2 * yM) / 650) +
  6 * Math.sin((xM - yM) / 170);

/** The project on that ground, with every link under P.1812. */
export function onTerrain(project, terrain = terrainFrom(rollingHills)) {
  const copy = structuredClone(project);
  for (const { radio } of copy.scenarios)
    for (const link of Object.values<{ model: string }>(radio.links)) link.model = 'p1812';
  return { ...copy, terrain };
}
