/** The readers against GDAL, on real elevation files and on what GDAL makes of them. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { toEarth } from '#shared/geo/earth';
import { storedBytes } from '#shared/presentation/terrain/sources';
import { scratchFolder } from '../helpers/scratch';
import { cut } from '../terrain/cutting';
import { planAt, tiff } from '../terrain/files';
import { readReferenceData } from './reference-data';

const inScratch = scratchFolder();
const gdal = (command: string, input?: string) => {
  const [tool, ...args] = command.split(' ');
  return execFileSync(tool, args, { cwd: inScratch(), encoding: 'utf8', input, stdio: 'pipe' });
};
const fileOf = (name: string) => ({ [name]: new Uint8Array(readFileSync(inScratch(name))) });
const real = (name: string) => ({ [name]: readReferenceData(`terrain/${name}`) });
const TUJUNGA = planAt(34.32, -118.15);
const FRANCONIA = planAt(49.72, 11.35);
const POINTS = Array.from({ length: 60 }, (_, at) => ({ xM: 33 * at * Math.sin(at), yM: 33 * at * Math.cos(at) }));

/** GDAL's bilinear heights on the plan's own plane, at the middles of 60 by 60 squares of 50 m. */
function worstErrorM({ origin, ground }, file: string) {
  const plane = `+proj=aeqd +lat_0=${origin.latitudeDeg} +lon_0=${origin.longitudeDeg} +datum=WGS84`;
  writeFileSync(inScratch('plane.txt'), plane);
  const options =
    '-et 0 -r bilinear -wo XSCALE=1 -wo YSCALE=1 -novshift -ot Float64 -te -1500 -1500 1500 1500 -tr 50 50';
  gdal(`gdalwarp -overwrite -t_srs plane.txt ${options} ${file} plane.tif`);
  const rows = gdal('gdal_translate -q -of XYZ plane.tif /vsistdout/').trim().split('\n');
  expect(rows).toHaveLength(3600);
  const errors = rows
    .map((row) => row.split(' ').map(Number))
    .map(([xM, yM, heightM]) => ground.heightAt({ xM, yM }) - heightM);
  return Math.max(...errors.map(Math.abs));
}

let plain: Awaited<ReturnType<typeof cut>>;
const differenceM = ({ ground }) =>
  Math.max(...POINTS.map((point) => Math.abs(ground.heightAt(point) - plain.ground.heightAt(point))));

beforeAll(async () => {
  for (const name of [
    'bigtujunga-utm11-30m.tif',
    'N49E011.hgt.zip',
    'N55W003.hgt.zip',
    'N42E001.hgt.zip',
    'worldcover-2021-saotome.tif',
  ])
    writeFileSync(inScratch(name), real(name)[name]);
  gdal('gdal_translate -srcwin 400 130 400 400 bigtujunga-utm11-30m.tif dem.tif');
  plain = await cut(TUJUNGA, real('bigtujunga-utm11-30m.tif'));
});

describe('real files give the heights that GDAL gives', () => {
  it.each([
    ['bigtujunga-utm11-30m.tif', TUJUNGA],
    ['N49E011.hgt.zip', FRANCONIA],
    ['N55W003.hgt.zip', planAt(55.5, -2.6)],
  ])('%s', async (name, plan) => {
    expect(worstErrorM(await cut(plan, real(name)), name)).toBeLessThan(0.01);
  });

  // Where a datum is shifted, the two may choose shifts a few metres apart.
  it.each([
    [25832, 'N49E011', FRANCONIA, 0.05],
    [3035, 'N49E011', FRANCONIA, 0.05],
    [3857, 'N49E011', FRANCONIA, 0.05],
    [31468, 'N49E011', FRANCONIA, 2],
    [27700, 'N55W003', planAt(55.5, -2.6), 2],
    [2154, 'N49E011', FRANCONIA, 0.05],
  ])('in EPSG:%i, as GeoTIFF and as .asc', async (code, tile, plan, toleranceM) => {
    const { latitudeDeg: north, longitudeDeg: east } = plan.origin;
    const extent = `-te_srs EPSG:4326 -te ${east - 0.08} ${north - 0.06} ${east + 0.08} ${north + 0.06}`;
    gdal(`gdalwarp -overwrite -t_srs EPSG:${code} ${extent} -tr 60 60 -r cubic ${tile}.hgt.zip warped.tif`);
    gdal('gdal_translate -of AAIGrid warped.tif warped.asc');
    for (const files of [fileOf('warped.tif'), { ...fileOf('warped.asc'), ...fileOf('warped.prj') }])
      expect(worstErrorM(await cut(plan, files), 'warped.tif')).toBeLessThan(toleranceM);
  });

  it('and WorldCover gives its classes', async () => {
    const name = 'worldcover-2021-saotome.tif';
    const plan = planAt(0.32, 6.7);
    const flat = tiff({ southDeg: 0, westDeg: 6.4, cellDeg: 0.01, side: 50 }, () => 5);
    const { ground, terrain } = await cut(plan, { 'flat.tif': flat }, { cover: real(name) });
    const positions = POINTS.map((point) => toEarth(plan.origin, { xM: point.xM + 1, yM: point.yM + 1 }));
    const codes = gdal(
      `gdallocationinfo -valonly -wgs84 ${name}`,
      positions.map((at) => `${at.longitudeDeg} ${at.latitudeDeg}\n`).join(''),
    );
    const heightsM = POINTS.map(({ xM, yM }) => {
      const coverM = new Float64Array(2);
      ground.sample({ xM: xM + 1, yM: yM + 1 }, { xM, yM }, 1, new Float64Array(2), coverM);
      return coverM[0];
    });
    expect(heightsM).toEqual(
      codes
        .trim()
        .split('\n')
        .map((code) => ({ 10: 15, 95: 15, 50: 10 })[code] ?? 0),
    );
    expect(new Set(heightsM).size).toBe(3);
    expect(terrain.sources[1].attribution).toContain('ESA WorldCover project 2021');
    await expect(cut(plan, real(name))).rejects.toThrow('land cover, not heights');
  });
});

describe('every encoding', () => {
  const encodings = ['NONE', 'LZW', 'DEFLATE', 'ZSTD', 'PACKBITS'].flatMap((codec) =>
    ['LITTLE', 'BIG'].flatMap((order) =>
      (/NONE|PACK/.test(codec) ? ['Int16 1'] : ['Int16 1', 'Int16 2', 'Float32 2']).map((each) => {
        const [type, predictor] = each.split(' ');
        return `-ot ${type} -co COMPRESS=${codec} -co PREDICTOR=${predictor} -co ENDIANNESS=${order}`;
      }),
    ),
  );

  it.each([
    ...encodings,
    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3',
    '-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES',
    '-ot UInt16 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -co ENDIANNESS=BIG -co BIGTIFF=YES',
    '-ot Int32 -co BLOCKYSIZE=1 -co ENDIANNESS=BIG',
    '-co COMPRESS=LZW -co BLOCKYSIZE=400',
    '-of COG',
    '-mo AREA_OR_POINT=Point',
    '-co GEOTIFF_KEYS_FLAVOR=ESRI_PE',
    '-ot UInt16 -scale 100 2100 0 20000 -a_scale 0.1 -a_offset 100',
    '-ot UInt16 -scale 100 2100 0 20000 -a_scale 0.1 -a_offset 100 -a_srs EPSG:32611+5703',
    '-ot Float32 -scale 0 1200 0 3937 -a_srs EPSG:32611+6360',
    '-ot Float32 -scale 0 3048 0 10000 -a_srs EPSG:32611+8228',
  ])('is read: %s', async (options) => {
    gdal(`gdal_translate ${options} dem.tif variant.tif`);
    expect(differenceM(await cut(TUJUNGA, fileOf('variant.tif')))).toBeLessThan(0.03);
  });

  it.each([
    ['-co COMPRESS=LZMA', 'LZMA'],
    ['-co COMPRESS=LERC', 'LERC'],
    ['-ot UInt16 -a_nodata none -co NBITS=12', '12-bit'],
    ['-ot Float32 -co NBITS=16', '16-bit floating-point'],
    ['-ot CInt16', 'complex'],
    ['-ot Byte -a_nodata none -scale', 'image'],
    ['-ot UInt16 -b 1 -b 1 -b 1', 'image'],
    ['-co PROFILE=BASELINE', 'does not say where'],
  ])('or refused by name: %s', async (options, cause) => {
    gdal(`gdal_translate ${options} dem.tif variant.tif`);
    await expect(cut(TUJUNGA, fileOf('variant.tif'))).rejects.toThrow(cause);
  });

  it.each([
    'gdalwarp -dstnodata 0',
    'gdalwarp -ot Float32 -dstnodata 1e-7',
    'gdalwarp -ot Float32 -dstnodata nan',
    'gdalwarp -dstalpha -dstnodata None',
    'gdalwarp -dstnodata None -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    'mask',
  ])('keeps missing ground missing: %s', async (command) => {
    gdal('gdal_translate -srcwin 0 0 160 400 dem.tif west.tif');
    const [ulx, lry] = [388313.655, 3792017.828];
    const whole = `-overwrite -te ${ulx} ${lry} ${ulx + 12_000} ${lry + 12_000} -tr 30 30 west.tif`;
    gdal(`${command === 'mask' ? 'gdalwarp -dstnodata 0' : command} ${whole} half.tif`);
    gdal(`gdal_translate --config GDAL_TIFF_INTERNAL_MASK YES -mask mask -a_nodata none half.tif masked.tif`);
    await expect(cut(TUJUNGA, fileOf(command === 'mask' ? 'masked.tif' : 'half.tif'))).rejects.toThrow(
      'only part of the plan',
    );
  });
});

it('a radius of 10 km at 30 m adds under 1.5 MB, in the Pyrenees and in fractions of a metre', async () => {
  gdal('gdalwarp -ot Float32 -r cubic -te 1.3 42.35 1.7 42.65 -ts 1440 1080 N42E001.hgt.zip fine.tif');
  const plan = planAt(42.5, 1.5, 10_000);
  plan.scenarios[0].spreadCounts = [];
  const { terrain, filledVoids } = await cut(plan, fileOf('fine.tif'));
  expect(storedBytes(terrain)).toBeLessThan(1.5e6);
  expect(filledVoids).toBeGreaterThan(0);
});
