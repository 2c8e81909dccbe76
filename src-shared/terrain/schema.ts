/** The ground as a project stores it. */
import { z } from 'zod';
import { geoPositionSchema } from '../geo/earth';
import { coordinateSchema } from '../geo/plane';
import { LIMITS } from '../limits';

/** A cover raster's value is an index into this table. */
export const COVER_KINDS = {
  open: { label: 'Open ground', heightM: 0 },
  suburban: { label: 'Suburban', heightM: 10 },
  trees: { label: 'Trees', heightM: 15 },
  urban: { label: 'Urban', heightM: 15 },
  'dense-urban': { label: 'Dense urban', heightM: 20 },
} as const;

export type CoverKind = keyof typeof COVER_KINDS;
export const COVER_KIND_IDS = Object.keys(COVER_KINDS) as CoverKind[];
export const coverKindSchema = z.enum(COVER_KIND_IDS);
export const coverHeightSchema = z.number().min(0).max(200);

/** Of 1, x, y, x², xy, y², x³, x²y, xy², y³, with x and y in km on the plane. */
const cubicSchema = z.array(z.number()).length(10);

/** A grid that keeps its source's own lattice, so that no height is resampled on the way in. */
export const rasterSchema = z
  .strictObject({
    columns: z.int().min(2),
    rows: z.int().min(2),
    /** From the plane to the grid. Whole numbers are posts, and (0, 0) is the first. */
    toColumn: cubicSchema,
    toRow: cubicSchema,
    /** Every value is a whole multiple of this. */
    step: z.number().positive(),
    /** Of the other fields. It shows damage, and stands for `data` in fingerprints and in the workers. */
    hash: z.string().max(64),
    data: z.string(),
  })
  .refine(({ columns, rows }) => columns * rows <= LIMITS.rasterCells, `has more than ${LIMITS.rasterCells} cells`);

export const terrainSchema = z.strictObject({
  /** Of the plane that the bounds and the rasters refer to. The project's may since have moved. */
  origin: geoPositionSchema.nullable(),
  bounds: z.strictObject({
    westM: coordinateSchema,
    southM: coordinateSchema,
    eastM: coordinateSchema,
    northM: coordinateSchema,
  }),
  /** Metres above the sea. */
  heights: rasterSchema,
  cover: rasterSchema.optional(),
  /** The heights have trees and roofs left in, so no cover is added. */
  surface: z.boolean(),
  /** Where they differ from `COVER_KINDS`. */
  coverHeightsM: z.partialRecord(coverKindSchema, coverHeightSchema).optional(),
  sources: z
    .array(
      z.strictObject({
        kind: z.enum(['heights', 'cover']),
        name: z.string().max(LIMITS.nameLength),
        attribution: z.string().max(2000).optional(),
      }),
    )
    .max(LIMITS.terrainSources),
});

export type Raster = z.infer<typeof rasterSchema>;
export type Terrain = z.infer<typeof terrainSchema>;

export function coverHeightM(terrain: Terrain | undefined, kind: CoverKind): number {
  return terrain?.coverHeightsM?.[kind] ?? COVER_KINDS[kind].heightM;
}
