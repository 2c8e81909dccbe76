/** What a source's numbers mean: heights in metres, or kinds of cover. */
import { InputError } from '#shared/errors';
import { toPlane, type GeoPosition } from '#shared/geo/earth';
import { LIMITS } from '#shared/limits';
import type { Lattice } from '#shared/terrain/encoding';
import type { TerrainOptions } from '#shared/terrain/request';
import { COVER_KIND_IDS, type CoverKind } from '#shared/terrain/schema';
import { cubicAt } from '../raster';
import type { Source } from '../sources/source';

const UNITS_M = { m: 1, ft: 0.3048 };
/** No land lies outside these, so such a value is a void that its file does not declare, like −9999. */
const [LOWEST_M, HIGHEST_M] = [-500, 9000];
const DEEPEST_SEA_M = -11_000;

/** ESA WorldCover's codes. 0 is no data. */
const WORLD_COVER: Record<CoverKind, number[]> = {
  open: [20, 30, 40, 60, 70, 80, 90, 100],
  suburban: [50],
  trees: [10, 95],
  urban: [],
  'dense-urban': [],
};
const KIND_OF_CODE = new Map(COVER_KIND_IDS.flatMap((kind, index) => WORLD_COVER[kind].map((code) => [code, index])));

function converted(source: Source, convert: (value: number) => number): Source {
  return {
    ...source,
    async read(window, progress) {
      const values = await source.read(window, progress);
      for (let at = 0; at < values.length; at++) values[at] = convert(values[at]);
      return values;
    },
  };
}

export function asHeights(source: Source, { heightUnit }: TerrainOptions): Source {
  if (source.holds === 'cover')
    throw new InputError('it is land cover, not heights. Add it as land cover.', source.name);
  if (source.holds === 'bytes' && !heightUnit) {
    const cause = 'it is an image of 256 shades or colours, not heights';
    throw new InputError(
      `${cause}. If it does hold heights, state their unit; if land cover, add it as that.`,
      source.name,
    );
  }
  const unitM = heightUnit ? UNITS_M[heightUnit] : (source.unitM ?? 1);
  return converted(source, (value) => (value * unitM > LOWEST_M && value * unitM < HIGHEST_M ? value * unitM : NaN));
}

/** Tiles hold the sea floor, and radio meets the water above it. */
export function withSeaFilled(source: Source, lowestM: number): Source {
  return converted(source, (heightM) =>
    heightM > DEEPEST_SEA_M && heightM < HIGHEST_M ? Math.max(lowestM, heightM) : NaN,
  );
}

export function asCover(source: Source): Source {
  return converted(source, (code) => {
    const kind = code ? KIND_OF_CODE.get(code) : NaN;
    if (kind !== undefined) return kind;
    const cause = `it holds the value ${Number(code.toPrecision(6))}, so it is not ESA WorldCover land cover`;
    throw new InputError(`${cause}, whose codes are 10, 20 and so on to 100, and 95`, source.name);
  });
}

/** A grid that is on a plane already, so that it can be joined with others. */
export function gridSource(raster: Lattice, origin: GeoPosition, allValues: () => Float32Array): Source {
  return {
    name: 'the project’s terrain',
    columns: raster.columns,
    rows: raster.rows,
    overhang: 0,
    toGrid(position) {
      const { xM, yM } = toPlane(origin, position);
      if (Math.hypot(xM, yM) > LIMITS.coordinateM) return undefined;
      return [cubicAt(raster.toColumn, xM, yM), cubicAt(raster.toRow, xM, yM)];
    },
    async read({ left, top, columns, rows, stride }) {
      const values = allValues();
      return new Float32Array(columns * rows).map(
        (_, at) => values[(top + stride * Math.floor(at / columns)) * raster.columns + left + stride * (at % columns)],
      );
    },
  };
}
