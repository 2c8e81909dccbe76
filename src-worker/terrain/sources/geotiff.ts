/** What a GeoTIFF's tags say: whether it holds heights, where it lies, and in what units. */
import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { InputError, isInputError } from '#shared/errors';
import { epsgIndex } from '../../geo/epsg';
import { georeference, type Affine, type ReadOptions, type SeekableFile, type Source } from './source';
import { bandReader } from './tiff-blocks';

type GeoKeys = Partial<Record<string, number | string>>;

const USER_DEFINED = 32767;
const PIXEL_IS_POINT = 2;
const PALETTE = 3;
const FULL_SIZE_MASK = 4;
const MOST_IMAGES = 40;
const MOST_TAG_BYTES = 32 * 2 ** 20;
const FOOT_M = 0.3048;
const US_FOOT_M = 1200 / 3937;
const VERTICAL_UNITS_M: Partial<Record<string, number>> = { 9001: 1, 9002: FOOT_M, 9003: US_FOOT_M };
const UNIT_WORDS: [RegExp, number][] = [
  [/ftUS|US.*(foot|feet|ft)|(foot|feet).US/i, US_FOOT_M],
  [/\b(ft|foot|feet)\b/i, FOOT_M],
  [/^(cm|centimet)/i, 0.01],
  [/^(dm|decimet)/i, 0.1],
  [/^(mm|millimet)/i, 0.001],
  [/^m(et(er|re)s?)?$/i, 1],
];

export const isTiff = ([a, b, c, d]: Uint8Array): boolean =>
  a === b && (a === 0x49 || a === 0x4d) && c * d === 0 && (c + d === 42 || c + d === 43);

async function parseTiff(file: SeekableFile): Promise<GeoTIFF> {
  const { GeoTIFF } = await import('geotiff');
  const slice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    if (offset >= file.sizeBytes || length > MOST_TAG_BYTES) throw new RangeError('Past the end of the file.');
    // The parser reads ahead, also at the end of the file.
    const padded = new Uint8Array(length);
    padded.set(await file.read(offset, length));
    return padded.buffer;
  };
  const source = { fetch: (slices: Parameters<typeof slice>[0][]) => Promise.all(slices.map(slice)) };
  const tiff = await GeoTIFF.fromSource(source as Parameters<typeof GeoTIFF.fromSource>[0]);
  // Left to load lists later, it would read them all as little-endian.
  tiff.parser.eager = true;
  return tiff;
}

/** GDAL can mark missing ground in an image of its own, and leave zeros in the heights. */
async function maskOf(tiff: GeoTIFF, first: GeoTIFFImage): Promise<GeoTIFFImage | undefined> {
  for (let index = 1, image = first; index < MOST_IMAGES && image.fileDirectory.nextIFDByteOffset; index++) {
    image = await tiff.getImage(index);
    if (Number(image.fileDirectory.getValue('NewSubfileType')) === FULL_SIZE_MASK) return image;
  }
  return undefined;
}

function affineOf({ fileDirectory: tags }: GeoTIFFImage, keys: GeoKeys): Affine | undefined {
  const [matrix, tie, scale] = (['ModelTransformation', 'ModelTiepoint', 'ModelPixelScale'] as const).map(
    (tag) => tags.getValue(tag) as number[] | undefined,
  );
  const corner: Affine | undefined =
    tie && scale
      ? [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]]
      : matrix && [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  if (!corner || keys.GTRasterTypeGeoKey === PIXEL_IS_POINT) return corner;
  const [x0, a, b, y0, c, d] = corner;
  return [x0 + (a + b) / 2, a, b, y0 + (c + d) / 2, c, d];
}

/** Undefined for a system that is spelt out in keys, other than plain WGS84 and its UTM zones. */
function crsStatement(keys: GeoKeys): string | number | undefined {
  const projected = keys.GTModelTypeGeoKey === 1 || keys.ProjectedCSTypeGeoKey !== undefined;
  const code = projected ? keys.ProjectedCSTypeGeoKey : keys.GeographicTypeGeoKey;
  if (code && code !== USER_DEFINED) return code;
  const wkt = /ESRI PE String = (.*\])/s.exec(`${keys.PCSCitationGeoKey ?? keys.GeogCitationGeoKey}`)?.[1];
  const onWgs84 = keys.GeographicTypeGeoKey === 4326 || keys.GeogSemiMajorAxisGeoKey === 6378137;
  if (wkt || !onWgs84) return wkt;
  if (!projected) return 4326;
  const [, south, zone] = /^16([01])([0-5]\d|60)$/.exec(`${keys.ProjectionGeoKey}`) ?? [];
  return zone && (keys.ProjLinearUnitsGeoKey ?? 9001) === 9001 ? `32${6 + Number(south)}${zone}` : undefined;
}

async function heightUnitM(keys: GeoKeys, unitType: unknown): Promise<number | undefined> {
  const vertical = keys.VerticalCSTypeGeoKey && (await epsgIndex()).byCode.get(`${keys.VerticalCSTypeGeoKey}`);
  const inWords = (words: unknown): number | undefined => UNIT_WORDS.find(([word]) => word.test(`${words}`))?.[1];
  return (
    inWords(unitType) ??
    VERTICAL_UNITS_M[`${keys.VerticalUnitsGeoKey}`] ??
    (vertical ? (inWords(vertical.name) ?? 1) : undefined)
  );
}

/** GDAL keeps them in its metadata, or with a vertical system in the third axis of the georeference. */
function scaleAndOffset({ fileDirectory: tags }: GeoTIFFImage, keys: GeoKeys, band: Record<string, unknown>): number[] {
  const scaleZ = keys.VerticalCSTypeGeoKey ? tags.getValue('ModelPixelScale')?.[2] : 0;
  const tie = tags.getValue('ModelTiepoint');
  const [scale, offset] = scaleZ && tie ? [scaleZ, tie[5] - tie[2] * scaleZ] : [1, 0];
  return [Number(band.SCALE ?? scale), Number(band.OFFSET ?? offset)];
}

async function describe(file: SeekableFile, options: ReadOptions): Promise<Source> {
  const { name } = file;
  const tiff = await parseTiff(file);
  const image = await tiff.getImage();
  const keys = (image.getGeoKeys() ?? {}) as GeoKeys;
  const bands = image.getSamplesPerPixel();
  const hasAlpha = bands === 2 && Boolean(image.fileDirectory.getValue('ExtraSamples')?.[0]);
  if (bands > 2 || image.getBitsPerSample() === 1) {
    throw new InputError(`it is an image${bands > 2 ? ` with ${bands} bands` : ''}, not heights or land cover`, name);
  }
  const affine = affineOf(image, keys);
  if (!affine) throw new InputError('it is a plain TIFF image, which does not say where on Earth it lies', name);

  const about = (await image.getGDALMetadata()) ?? {};
  const band = (await image.getGDALMetadata(0)) ?? {};
  const [scale, offset] = scaleAndOffset(image, keys, band);
  const unitM = await heightUnitM(keys, band.UNITTYPE);
  const statedNoData = image.getGDALNoData() ?? NaN;
  const noData =
    image.getSampleFormat() === 3 && image.getBitsPerSample() === 32 ? Math.fround(statedNoData) : statedNoData;
  const mask = await maskOf(tiff, image);
  const readValues = await bandReader(file, image, 0);
  const readMask = mask ? await bandReader(file, mask, 0) : hasAlpha && (await bandReader(file, image, 1));

  const worldCover = /worldcover/i.test(`${name} ${about.title}`);
  const palette = image.fileDirectory.getValue('PhotometricInterpretation') === PALETTE;
  const plainBytes = image.getBitsPerSample() === 8 && scale === 1 && offset === 0 && unitM === undefined;
  const grid = { name, columns: image.getWidth(), rows: image.getHeight() };
  return {
    ...grid,
    ...(await georeference(grid, affine, crsStatement(keys) ?? options.crs)),
    attribution: typeof about.copyright === 'string' ? `© ${about.copyright.replace(/^©\s*/, '')}` : undefined,
    overhang: 0.5,
    holds: plainBytes || palette ? (worldCover ? 'cover' : 'bytes') : undefined,
    unitM,
    async read(window, progress) {
      const values = new Float32Array(window.columns * window.rows).fill(NaN);
      await readValues(window, (at, value) => (values[at] = value === noData ? NaN : value * scale + offset), progress);
      if (!readMask) return values;
      const masked = new Float32Array(values.length).fill(NaN);
      await readMask(
        window,
        (at, valid) => valid && (masked[at] = values[at]),
        () => undefined,
      );
      return masked;
    },
  };
}

export function openGeoTiff(file: SeekableFile, options: ReadOptions): Promise<Source> {
  return describe(file, options).catch((error: unknown) => {
    throw isInputError(error) ? error : new InputError('the file is damaged or cut short', file.name);
  });
}
