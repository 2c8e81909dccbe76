/** The plan as it would be after an import, in the main map's own symbols. */
import type { ImportPreview } from '#worker/exchange/import/preview';
import { shapeBounds, type Shape } from '#shared/geo/plane';
import type { Cell } from '#shared/project/scenario';
import { paintBackdrop } from '../map/paint/backdrop';
import type { Pen } from '../map/paint/pen';
import { paintPlan } from '../map/paint/plan';
import { userMarks, type Scene } from '../map/scene';

function sceneOf({ changes, items }: ImportPreview, present: Cell, fromFile: boolean): Scene {
  const ids = new Set(items.map(({ item }) => item.id));
  const only = <Item extends { id: string }>(list: Item[]): Item[] => list.filter(({ id }) => ids.has(id) === fromFile);
  const { classes, baseStation, relays, fixedUsers, zones } = changes;
  const cell = {
    ...present,
    classes,
    baseStation,
    relays: only(relays),
    fixedUsers: only(fixedUsers),
    zones: only(zones),
  };
  return {
    cell,
    candidates: only(changes.candidates),
    noBuildAreas: only(changes.noBuildAreas),
    users: userMarks(cell, null),
    links: [],
    dropIsCurrent: true,
    selectedIds: new Set(),
    overlays: { users: true, routes: false, labels: fromFile, grid: fromFile },
  };
}

export function previewLayers(
  preview: ImportPreview,
  cell: Cell,
): Record<'backdrop' | 'present' | 'imported', (pen: Pen) => void> {
  const { cellRadiusM } = cell;
  const backdrop = {
    image: null,
    coverage: null,
    onGround: false,
    grid: true,
    cellRadiusM,
    servedRadiusM: cellRadiusM,
  };
  const [present, imported] = [false, true].map((fromFile) => sceneOf(preview, cell, fromFile));
  const style = { colourNodes: false, covered: [] };
  return {
    backdrop: (pen) => paintBackdrop(pen, { ...backdrop, centre: preview.changes.baseStation }),
    present: (pen) => paintPlan(pen, present, style),
    imported: (pen) => paintPlan(pen, imported, style),
  };
}

/** West, south, east and north of the cell and all that is imported. */
export function previewExtent({ changes, items }: ImportPreview, { cellRadiusM }: Cell): number[] {
  const disc = ({ xM, yM }: { xM: number; yM: number }, radiusM = 0): Shape => ({ kind: 'circle', xM, yM, radiusM });
  const shapes = [
    disc(changes.baseStation, cellRadiusM),
    ...items.map(({ item }) => ('shape' in item ? item.shape : disc(item))),
  ];
  return shapes
    .map(shapeBounds)
    .reduce(
      ([west, south, east, north], { westM, southM, eastM, northM }) => [
        Math.min(west, westM),
        Math.min(south, southM),
        Math.max(east, eastM),
        Math.max(north, northM),
      ],
      [Infinity, Infinity, -Infinity, -Infinity],
    );
}
