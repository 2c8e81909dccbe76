import type { Bounds } from '#shared/geo/plane';
import type { Picture } from '#shared/presentation/coverage/paint';
import { contoursOf, paintHillshade, paintTint } from '#shared/presentation/coverage/relief';
import type { Theme } from '#shared/presentation/coverage/scales';
import { groundOf, type Landscape } from '../terrain/ground';
import { reliefOf } from '../terrain/relief';
import { coveragePicture } from './picture';

export interface ReliefRequest {
  landscape: Landscape;
  bounds: Bounds;
  sidePx: number;
  theme: Theme;
}

export type ReliefPicture = { bounds: Bounds; tint: Picture; shade: Picture } & ReturnType<typeof contoursOf>;

/** Null when no terrain is in view. */
function reliefPicture({ landscape, bounds, sidePx, theme }: ReliefRequest): ReliefPicture | null {
  const ground = groundOf(landscape);
  const relief = ground && reliefOf(ground, bounds, sidePx);
  if (!relief) return null;
  return {
    bounds: relief.bounds,
    tint: paintTint(relief, theme),
    shade: paintHillshade(relief, theme),
    ...contoursOf(relief),
  };
}

export const coverageJobs = { coveragePicture, reliefPicture };
