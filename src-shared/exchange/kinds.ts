import type { ItemKind } from '../project/plan-items';

export const POINT_KINDS = ['base-station', 'relay', 'candidate', 'user'] as const;
export const AREA_KINDS = ['zone', 'no-build', 'cover'] as const;
export type PointKind = (typeof POINT_KINDS)[number];
export type AreaKind = (typeof AREA_KINDS)[number];

export function isAreaKind(kind: ItemKind): kind is AreaKind {
  return AREA_KINDS.includes(kind as AreaKind);
}
