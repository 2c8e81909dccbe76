// Projections against GDAL's, in the middle of each one's area of use. It needs gdal-bin.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { toPlane } from '#shared/geo/earth';
import { resolveCrs } from '#worker/geo/crs';
import { epsgIndex } from '#worker/geo/epsg';

// A Helmert shift stands in for the datum grids, and is good to a few metres.
const TOLERANCE_M = 5;
const SAME_DATUM = [3857, 32633, 32755, 25832, 2154, 3035, 2263, 2193, 2180, 3067, 3006, 7855, 2053, 3375, 6677];
const SHIFTED = [27700, 4277, 7405, 29903, 31467, 28992, 31370, 21781, 2056, 31287, 27572, 27200, 23700, 5514, 3003];

const gdal = (program: string, args: string[], input?: string) => execFileSync(program, args, { input }).toString();

test.each([...SAME_DATUM, ...SHIFTED])('EPSG:%i, by its code and as a .prj file', async (code) => {
  const [north, west, south, east] = (await epsgIndex()).byCode.get(String(code))!.bbox!;
  const middle = { latitudeDeg: (north + south) / 2, longitudeDeg: (west + east) / 2 };
  const args = ['-s_srs', 'EPSG:4326', '-t_srs', `EPSG:${code}`];
  const [x, y] = gdal('gdaltransform', args, `${middle.longitudeDeg} ${middle.latitudeDeg}`).split(' ').map(Number);
  const prj = gdal('gdalsrsinfo', ['-o', 'wkt_esri', `EPSG:${code === 7405 ? 27700 : code}`]);
  for (const statement of [code, prj]) {
    const crs = await resolveCrs(statement);
    const { xM, yM } = toPlane(middle, crs.toEarth(x, y)!);
    expect.soft(Math.hypot(xM, yM), crs.name).toBeLessThan(SHIFTED.includes(code) ? TOLERANCE_M : 0.01);
    const [backX, backY] = crs.fromEarth(crs.toEarth(x, y)!)!;
    expect.soft(Math.hypot(backX - x, backY - y), crs.name).toBeLessThan(0.05);
  }
});
