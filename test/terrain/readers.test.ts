import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { isInputError } from '#shared/errors';
import { decodeRaster, encodeRaster } from '#shared/terrain/encoding';
import { openSources } from '#worker/terrain/sources/open';
import { fileInMemory } from '#worker/terrain/sources/source';
import { cut } from './cutting';
import { asc, hgt, PATCH, planAt, slope, tiff, WGS84_PRJ } from './files';

const SEEDED = { seed: 11, numRuns: 60 };
const tile = hgt(49, 11, slope);
const grid = asc(PATCH, slope);
const withPrj = (text: string | Uint8Array) => ({ 'dem.asc': text, 'DEM.PRJ': WGS84_PRJ });

describe('the same ground', () => {
  it.each([
    ['.hgt', () => ({ 'N49E011.hgt': tile })],
    ['.hgt under a longer name in small letters', () => ({ 'n49e011.SRTMGL3 (1).HGT': tile })],
    ['.hgt.gz', () => ({ 'N49E011.hgt.gz': gzipSync(tile, { level: 1 }) })],
    [
      'a zip from a Mac',
      () => ({
        'a.zip': zipSync({ 'x/N49E011.hgt': tile, '__MACOSX/x/._N49E011.hgt': new Uint8Array(9) }, { level: 0 }),
      }),
    ],
    ['GeoTIFF', () => ({ 'dem.tif': tiff(PATCH, slope) })],
    ['big-endian GeoTIFF', () => ({ 'dem.tif': tiff(PATCH, slope, 32, 1, false) })],
    ['.asc', () => withPrj(grid)],
    [
      '.asc by centres',
      () =>
        withPrj(grid.replace('xllcorner 11.45', 'XLLCENTER 11.4505').replace('yllcorner 49.45', 'YLLCENTER 49.4505')),
    ],
    ['.asc from a German Windows', () => withPrj(`\ufeff${grid.replaceAll('.', ',').replaceAll('\n', ' \r\n')}\u001a`)],
    ['.asc in UTF-16', () => withPrj(new Uint8Array(Buffer.from(`\ufeff${grid}`, 'utf16le')))],
    [
      '.asc zipped with its .prj',
      () => ({ 'a.zip': zipSync({ 'a.asc': strToU8(grid), 'a.prj': strToU8(WGS84_PRJ) }) }),
    ],
  ])('is read from %s', async (_name, files) => {
    expect((await cut(planAt(), files())).errorM(slope)).toBeLessThan(0.04);
  });

  it('is read south and west, and across the 180th meridian', async () => {
    const across = (north: number, east: number) => 2000 + 1200 * (north + 17) + 1200 * (((east + 360) % 360) - 180);
    const files = { 'S17E179.hgt': hgt(-17, 179, across), 'S17W180.hgt': hgt(-17, -180, across) };
    expect((await cut(planAt(-16.5, 179.995), files)).errorM(across)).toBeLessThan(0.01);
  });

  it('is read in feet when that is said', async () => {
    const inFeet = tiff(PATCH, (north, east) => slope(north, east) / 0.3048);
    expect((await cut(planAt(), { 'dem.tif': inFeet }, { heightUnit: 'ft' })).errorM(slope)).toBeLessThan(0.04);
  });
});

it.each([
  ['a renamed tile', { 'hills.hgt': tile }, /hills.hgt: only its name says where/],
  ['a tile cut short', { 'N49E011.hgt': tile.subarray(2) }, /cut short/],
  ['a damaged gzip', { 'N49E011.hgt.gz': gzipSync(strToU8(grid)).with(500, 0) }, /damaged/],
  ['a colour image', { 'map.tif': tiff(PATCH, () => 9, 8, 3) }, /it is an image with 3 bands/],
  ['a grey image', { 'shade.tif': tiff(PATCH, () => 180, 8) }, /it is an image/],
  ['a PNG', { 'dem.tif': Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10) }, /it is an image/],
  ['a TIFF cut short', { 'dem.tif': tiff(PATCH, slope).subarray(0, 9000) }, /cut short/],
  ['a grid with no projection', { 'dem.asc': grid }, /does not say which coordinate system/],
  ['a grid that lacks a value', withPrj(grid.replace(/ \S+\n$/, '')), /promises 100 by 100 values, and it holds 9,999/],
  ['a grid with a word in it', withPrj(asc(PATCH, () => 7).replaceAll('7.00', 'n/a')), /row \d+, column \d+: "n\/a"/],
  ['a grid past the limit', withPrj(grid.replace('ncols 100', 'ncols 900000000')), /the limit is 400,000,000/],
  ['a spreadsheet', { 'homes.csv': 'name,lat,lon\n' }, /not an SRTM/],
])('%s is refused with its cause', async (_name, files, cause) => {
  await expect(cut(planAt(), files)).rejects.toThrow(cause);
});

describe('for any', () => {
  const small = { ...PATCH, cellDeg: 0.01, side: 10 };
  const samples = { 'a.tif': tiff(small, slope), 'a.asc': strToU8(asc(small, slope)) };

  it('window, each reader gives the posts that were written', async () => {
    const span = fc.record({ left: fc.nat(9), top: fc.nat(9), stride: fc.integer({ min: 1, max: 4 }) });
    const files = [...Object.entries(samples), ['N49E011.hgt', tile] as const].map(([name, bytes]) =>
      fileInMemory(name, bytes),
    );
    const sources = await openSources(files, { crs: '4326' });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...sources), span, async (source, { left, top, stride }) => {
        const [columns, rows] = [left, top].map((first) => Math.ceil((10 - first) / stride));
        const values = await source.read({ left, top, columns, rows, stride }, () => undefined);
        expect(values).toHaveLength(columns * rows);
        const [north, west, cell] = source.columns > 10 ? [50, 11, 1 / 1200] : [49.545, 11.455, 0.01];
        values.forEach((value, at) => {
          const [row, column] = [top + stride * Math.floor(at / columns), left + stride * (at % columns)];
          expect(value).toBeCloseTo(slope(north - row * cell, west + column * cell), 2);
        });
      }),
      SEEDED,
    );
  });

  it('damage, a file is read or refused as bad input', async () => {
    const packed = { ...samples, 'a.zip': zipSync(samples), 'a.asc.gz': gzipSync(samples['a.asc']) };
    const changes = fc.array(fc.tuple(fc.nat(330), fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.entries(packed)), changes, async ([name, bytes], changed) => {
        const damaged = changed.reduce((copy, [at, byte]) => copy.with(at % copy.length, byte), bytes);
        const error = await cut(planAt(), { [name]: damaged }, { crs: '4326' }).then(
          () => null,
          (thrown) => thrown,
        );
        expect(error === null || isInputError(error), error?.stack).toBe(true);
      }),
      { ...SEEDED, numRuns: 250 },
    );
  });

  it('grid, the stored form gives back each height and each void', () => {
    const level = fc.oneof(fc.integer({ min: -2000, max: 36_000 }), fc.constant(NaN));
    fc.assert(
      fc.property(fc.array(level, { minLength: 12, maxLength: 12 }), (levels) => {
        const values = Float32Array.from(levels, (each) => each / 4);
        expect(decodeRaster(encodeRaster({ columns: 4, rows: 3, toColumn: [], toRow: [], values }, 0.25))).toEqual(
          values,
        );
      }),
      SEEDED,
    );
  });
});
