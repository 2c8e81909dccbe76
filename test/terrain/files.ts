/** Elevation files of invented ground, written here without the product's code. */
import { encode } from 'fast-png';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { blankProject } from '#shared/examples/blank';

export type Surface = (latitudeDeg: number, longitudeDeg: number) => number;
export type Files = Record<string, Uint8Array | string>;

/** A different slope each way, so that a flipped or shifted grid shows. Whole metres at every SRTM post. */
export const slope: Surface = (north, east) => 4000 + 1200 * (north - 49.5) + 2400 * (east - 11.5);

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]';

export function hgt(southDeg: number, westDeg: number, surface: Surface) {
  const view = new DataView(new ArrayBuffer(2 * 1201 ** 2));
  for (let post = 0; post < 1201 ** 2; post++) {
    const heightM = surface(southDeg + 1 - Math.floor(post / 1201) / 1200, westDeg + (post % 1201) / 1200);
    view.setInt16(2 * post, Number.isNaN(heightM) ? -32768 : Math.round(heightM));
  }
  return new Uint8Array(view.buffer);
}

export interface Patch {
  southDeg: number;
  westDeg: number;
  cellDeg: number;
  side: number;
}

/** Covers the plan of `planAt()`. */
export const PATCH: Patch = { southDeg: 49.45, westDeg: 11.45, cellDeg: 0.001, side: 100 };

function valuesOf({ southDeg, westDeg, cellDeg, side }: Patch, surface: Surface) {
  return Array.from({ length: side }, (_, row) =>
    Array.from({ length: side }, (_, column) =>
      surface(southDeg + (side - row - 0.5) * cellDeg, westDeg + (column + 0.5) * cellDeg),
    ),
  );
}

export function asc(patch: Patch, surface: Surface) {
  const { southDeg, westDeg, cellDeg, side } = patch;
  const rows = valuesOf(patch, surface).map((row) =>
    row.map((value) => (Number.isNaN(value) ? -99 : value.toFixed(2))),
  );
  const header = `ncols ${side}\nnrows ${side}\nxllcorner ${westDeg}\nyllcorner ${southDeg}\ncellsize ${cellDeg}\nNODATA_value -99\n`;
  return `${header}${rows.map((row) => row.join(' ')).join('\n')}\n`;
}

/** The tags of an uncompressed GeoTIFF in EPSG:4326, padded to where its one strip starts. */
export function tiffHeader({ southDeg, westDeg, cellDeg, side }: Patch, bits: 8 | 32, bands = 1, little = true) {
  const [SHORT, LONG, DOUBLE, LENGTH] = [3, 4, 12, 512];
  const tags: [tag: number, type: number, values: number[]][] = [
    [256, LONG, [side]],
    [257, LONG, [side]],
    [258, SHORT, Array(bands).fill(bits)],
    [262, SHORT, [bands > 1 ? 2 : 1]],
    [273, LONG, [LENGTH]],
    [277, SHORT, [bands]],
    [279, LONG, [(side * side * bands * bits) / 8]],
    [339, SHORT, Array(bands).fill(bits === 8 ? 1 : 3)],
    [33550, DOUBLE, [cellDeg, cellDeg, 0]],
    [33922, DOUBLE, [0, 0, 0, westDeg, southDeg + side * cellDeg, 0]],
    [34735, SHORT, [1, 1, 0, 2, 1024, 0, 1, 2, 2048, 0, 1, 4326]],
  ];
  const view = new DataView(new ArrayBuffer(LENGTH));
  view.setUint16(0, little ? 0x4949 : 0x4d4d);
  view.setUint16(2, 42, little);
  view.setUint32(4, 8, little);
  view.setUint16(8, tags.length, little);
  let free = 200;
  tags.forEach(([tag, type, values], index) => {
    const entry = 10 + 12 * index;
    const [size, write] =
      type === SHORT ? [2, view.setUint16] : type === LONG ? [4, view.setUint32] : [8, view.setFloat64];
    const start = size * values.length > 4 ? (free += size * values.length) - size * values.length : entry + 8;
    view.setUint16(entry, tag, little);
    view.setUint16(entry + 2, type, little);
    view.setUint32(entry + 4, values.length, little);
    if (start > entry + 8) view.setUint32(entry + 8, start, little);
    values.forEach((value, at) => write.call(view, start + at * size, value, little));
  });
  return new Uint8Array(view.buffer);
}

export function tiff(patch: Patch, surface: Surface, bits: 8 | 32 = 32, bands = 1, little = true) {
  const values = valuesOf(patch, surface).flatMap((row) => row.flatMap((value) => Array(bands).fill(value)));
  const strip = Buffer.from((bits === 8 ? Uint8Array : Float32Array).from(values).buffer);
  return new Uint8Array(Buffer.concat([tiffHeader(patch, bits, bands, little), little ? strip : strip.swap32()]));
}

/** A cell of 2 km radius, with users spread over it. */
export function planAt(latitudeDeg = 49.5, longitudeDeg = 11.5, cellRadiusM = 2000) {
  const project = blankProject();
  project.scenarios[0].cellRadiusM = cellRadiusM;
  return { ...project, origin: { latitudeDeg, longitudeDeg } };
}

export function terrariumTile(zoom: number, x: number, y: number, surface: Surface) {
  const data = new Uint8Array(3 * 256 ** 2);
  const worldPx = 256 * 2 ** zoom;
  for (let pixel = 0; pixel < 256 ** 2; pixel++) {
    const down = (256 * y + (pixel >> 8) + 0.5) / worldPx;
    const latitudeDeg = (Math.atan(Math.sinh(Math.PI * (1 - 2 * down))) * 180) / Math.PI;
    const level = Math.round(
      256 * (32768 + surface(latitudeDeg, (360 * (256 * x + (pixel & 255) + 0.5)) / worldPx - 180)),
    );
    data.set([level >> 16, (level >> 8) & 255, level & 255], 3 * pixel);
  }
  return encode({ width: 256, height: 256, channels: 3, data });
}

/** A tile server on loopback. `statusOf` is given the number of the request; 0 leaves it unanswered. */
export async function serveTiles(surface: Surface, statusOf = (_count: number) => 200) {
  const requests: string[] = [];
  const server = createServer(({ url = '' }, response) => {
    const status = statusOf(requests.push(url));
    const [zoom, x, y] = url.match(/\d+/g)!.map(Number);
    if (status === 0) return;
    response.writeHead(status, { 'access-control-allow-origin': '*', 'cache-control': 'no-store' });
    response.end(status === 200 ? terrariumTile(zoom, x, y, surface) : '');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    tileUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/{z}/{x}/{y}.png`,
    requests,
    stop: () => void server.close().closeAllConnections(),
  };
}
