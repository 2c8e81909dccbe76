/** SRTM tiles: one degree square of big-endian 16-bit heights, north row first, named after the south-west post. */
import { InputError } from '#shared/errors';
import { formatInteger } from '#shared/presentation/format';
import { baseName, longitudeNear, type SeekableFile, type Source } from './source';

/** Three seconds of arc, one second, and one second with every other column, as north of 50°. */
const SHAPES = [
  [1201, 1201],
  [3601, 3601],
  [1801, 3601],
];
const VOID = -32768;
const CORNER = /([NS])(\d{2})[_ -]?([EW])(\d{3})(?!\d)/i;

export function openHgt(file: SeekableFile): Source {
  const { name, sizeBytes } = file;
  const [, northOrSouth, latitude, eastOrWest, longitude] = CORNER.exec(baseName(name)) ?? CORNER.exec(name) ?? [];
  const southDeg = /s/i.test(northOrSouth) ? -latitude : Number(latitude);
  const westDeg = /w/i.test(eastOrWest) ? -longitude : Number(longitude);
  if (!(southDeg >= -90 && southDeg < 90 && westDeg >= -180 && westDeg < 180)) {
    throw new InputError('only its name says where an .hgt file lies, so it must keep one like N49E011.hgt', name);
  }
  const [columns, rows] = SHAPES.find(([across, down]) => 2 * across * down === sizeBytes) ?? [];
  if (!columns) {
    const cause = `it has ${formatInteger(sizeBytes)} bytes, and an .hgt file has 1201² or 3601² heights of two bytes each`;
    throw new InputError(`${cause}, so it may be cut short`, name);
  }
  return {
    name,
    columns,
    rows,
    overhang: 0,
    unitM: 1,
    middle: { latitudeDeg: southDeg + 0.5, longitudeDeg: westDeg + 0.5 },
    toGrid: ({ latitudeDeg, longitudeDeg }) => [
      (longitudeNear(longitudeDeg, westDeg) - westDeg) * (columns - 1),
      (southDeg + 1 - latitudeDeg) * (rows - 1),
    ],
    async read(window) {
      const { left, top, stride } = window;
      const bytes = await file.read(2 * top * columns, 2 * window.rows * stride * columns);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      return new Float32Array(window.columns * window.rows).map((_, at) => {
        const post = left + stride * (Math.floor(at / window.columns) * columns + (at % window.columns));
        const heightM = view.getInt16(2 * post);
        return heightM === VOID ? NaN : heightM;
      });
    },
  };
}
