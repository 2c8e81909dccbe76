import { z } from 'zod';
import { coordinateSchema } from '../geo/plane';
import { LIMITS } from '../limits';

export const backgroundImageSchema = z.strictObject({
  // Only embedded pictures: a link would make a network request as the project opens.
  dataUrl: z
    .string()
    .max(Math.ceil(LIMITS.imageBytes / 3) * 4 + 32)
    .regex(/^data:image\/(png|jpeg);base64,/, 'the image must be an embedded PNG or JPEG'),
  widthPx: z.int().min(1),
  heightPx: z.int().min(1),
  /** Of the image's centre. */
  xM: coordinateSchema,
  yM: coordinateSchema,
  metresPerPx: z.number().positive(),
  opacity: z.number().min(0).max(1),
});

/** Whether tiles are fetched is the choice of whoever opens the project, so it is not stored in it. */
export const tileSourceSchema = z.strictObject({
  urlTemplate: z.string().max(2000),
  attribution: z.string().max(LIMITS.nameLength),
  maxZoom: z.int().min(0).max(24),
});

export const backgroundSchema = z.strictObject({
  image: backgroundImageSchema.nullable(),
  tiles: tileSourceSchema.nullable(),
});

export type BackgroundImage = z.infer<typeof backgroundImageSchema>;
export type TileSource = z.infer<typeof tileSourceSchema>;
