/** Terrarium tiles: Web Mercator PNGs in which the height is 256·R + G + B/256 − 32768 metres. */
import { convertIndexedToRgb, decode } from 'fast-png';
import { InputError, isCancelled, messageOf } from '#shared/errors';
import type { GeoPosition } from '#shared/geo/earth';
import { RADIANS_PER_DEGREE, type Bounds } from '#shared/geo/plane';
import { TERRARIUM_CREDIT, TERRARIUM_URL } from '#shared/terrain/request';
import { firstAtOrAfter, longitudeNear, type Source } from './source';

export type FetchTile = (url: string) => Promise<Uint8Array>;

const TILE_PX = 256;
const EQUATOR_M = 40_075_017;
const MOST_LATITUDE_DEG = 84;
/** Most of the world's tiles are made from 30 m data. This gives pixels of 20 to 40 m. */
const COARSEST_PIXEL_M = 40;
const MOST_TILES_ACROSS = 14;
const AT_ONCE = 4;
const RETRY_AFTER_MS = [300, 1000, 3000];
/** The server has understood and refused, so asking again would not help. */
const FINAL_ANSWER = /HTTP 4(?!08|29)/;

function zoomFor({ latitudeDeg }: GeoPosition, { westM, southM, eastM, northM }: Bounds): number {
  const worldM = EQUATOR_M * Math.cos(latitudeDeg * RADIANS_PER_DEGREE);
  const fineEnough = Math.ceil(Math.log2(worldM / TILE_PX / COARSEST_PIXEL_M));
  const fewEnough = Math.floor(Math.log2((worldM * MOST_TILES_ACROSS) / Math.max(eastM - westM, northM - southM)));
  return Math.min(fineEnough, fewEnough);
}

function heightsOf(png: Uint8Array): Float32Array {
  const view = new DataView(png.buffer, png.byteOffset, png.length);
  // The size is checked before anything is unpacked.
  if (view.getUint32(16) !== TILE_PX || view.getUint32(20) !== TILE_PX) throw new RangeError('Not a tile.');
  const image = decode(png, { checkCrc: true });
  const pixels = image.palette ? convertIndexedToRgb(image) : image.data;
  const channels = pixels.length / TILE_PX ** 2;
  if (channels < 3 || image.depth > 8) throw new RangeError('Not a tile.');
  return new Float32Array(TILE_PX ** 2).map((_, pixel) => {
    const at = channels * pixel;
    return channels > 3 && pixels[at + 3] === 0
      ? NaN
      : 256 * pixels[at] + pixels[at + 1] + pixels[at + 2] / 256 - 32768;
  });
}

async function tileHeights(fetchTile: FetchTile, url: string): Promise<Float32Array> {
  for (let attempt = 0; ; attempt++) {
    let cause = `The tile server ${new URL(url).host} sent something that is not a Terrarium tile of 256 pixels.`;
    try {
      const png = await fetchTile(url).catch((error: unknown) => {
        cause = messageOf(error);
        throw error;
      });
      return heightsOf(png);
    } catch (error) {
      if (isCancelled(error)) throw error;
      if (FINAL_ANSWER.test(cause)) throw new InputError(`${cause} Check the address: ${url}`);
      if (attempt === RETRY_AFTER_MS.length) throw new InputError(`${cause} It was tried ${attempt + 1} times.`);
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER_MS[attempt]));
  }
}

export function terrariumSource(
  urlTemplate: string,
  fetchTile: FetchTile,
  origin: GeoPosition,
  bounds: Bounds,
): Source {
  if (Math.abs(origin.latitudeDeg) > MOST_LATITUDE_DEG) {
    throw new InputError(`Tiles do not reach beyond latitude ${MOST_LATITUDE_DEG}°. Add an elevation file.`);
  }
  const zoom = zoomFor(origin, bounds);
  const tiles = 2 ** zoom;
  const worldPx = tiles * TILE_PX;
  const urlOf = (x: number, y: number): string =>
    Object.entries({ z: zoom, x: x % tiles, y, '-y': tiles - 1 - y }).reduce(
      (url, [key, value]) => url.replaceAll(`{${key}}`, `${value}`),
      urlTemplate,
    );
  const name = `Terrarium tiles from ${new URL(urlTemplate).host}`;
  return {
    name,
    attribution:
      urlTemplate === TERRARIUM_URL ? TERRARIUM_CREDIT : `${name}. If it copies the public set: ${TERRARIUM_CREDIT}`,
    // Three worlds side by side, so that a plan can straddle the 180th meridian.
    columns: 3 * worldPx,
    rows: worldPx,
    overhang: 0.5,
    unitM: 1,
    toGrid: ({ latitudeDeg, longitudeDeg }) => [
      worldPx * (1.5 + longitudeNear(longitudeDeg, origin.longitudeDeg) / 360) - 0.5,
      worldPx * (0.5 - Math.asinh(Math.tan(latitudeDeg * RADIANS_PER_DEGREE)) / (2 * Math.PI)) - 0.5,
    ],
    async read({ left, top, columns, rows, stride }, progress) {
      const values = new Float32Array(columns * rows);
      const tilesAlong = (start: number, count: number): number[] => [
        ...new Set(Array.from({ length: count }, (_, at) => Math.floor((start + at * stride) / TILE_PX))),
      ];
      const waiting = tilesAlong(top, rows).flatMap((y) => tilesAlong(left, columns).map((x) => [x, y]));
      const total = waiting.length;
      let done = 0;
      const fetchInTurn = async (): Promise<void> => {
        for (let tile = waiting.pop(); tile; tile = waiting.pop()) {
          const [tileLeft, tileTop] = tile.map((index) => index * TILE_PX);
          const heights = await tileHeights(fetchTile, urlOf(tile[0], tile[1]));
          const endRow = Math.min(rows, firstAtOrAfter(tileTop + TILE_PX, top, stride));
          const endColumn = Math.min(columns, firstAtOrAfter(tileLeft + TILE_PX, left, stride));
          for (let row = firstAtOrAfter(tileTop, top, stride); row < endRow; row++) {
            const rowStart = (top + row * stride - tileTop) * TILE_PX + left - tileLeft;
            for (let column = firstAtOrAfter(tileLeft, left, stride); column < endColumn; column++) {
              values[row * columns + column] = heights[rowStart + column * stride];
            }
          }
          progress(++done / total);
        }
      };
      await Promise.all(Array.from({ length: AT_ONCE }, fetchInTurn)).finally(() => waiting.splice(0));
      return values;
    },
  };
}
