/** The plan as it would be after an import, in the main map's own symbols. */
import type { ImportPreview } from '#shared/exchange/preview';
import { shapeBounds, type Bounds, type Shape } from '#shared/geo/plane';
import type { PlanItem } from '#shared/project/plan-items';
import type { Cell } from '#shared/project/scenario';
import { squareToShow } from '../map/fit';
import { paintBackdrop } from '../map/paint/backdrop';
import type { Pen } from '../map/paint/pen';
import { paintPlan } from '../map/paint/plan';
import { userMarks, type Scene } from '../map/scene';

/** The plan, and the items of it that are drawn in full colour. */
type Shown = Pick<ImportPreview, 'changes'> & { items: PlanItem[] };

function sceneOf({ changes, items }: Shown, present: Cell, fromFile: boolean): Scene {
  const ids = new Set(items.map(({ item }) => item.id));
  const only = <Item extends { id: string }>(list: Item[]): Item[] => list.filter(({ id }) => ids.has(id) === fromFile);
  const { classes, antennas, baseStation, moreBaseStations = [], relays, fixedUsers, zones } = changes;
  const cell = {
    ...present,
    classes,
    antennas,
    baseStation,
    moreBaseStations: only(moreBaseStations),
    relays: only(relays),
    fixedUsers: only(fixedUsers),
    zones: only(zones),
  };
  return {
    cell,
    candidates: only(changes.candidates),
    noBuildAreas: only(changes.noBuildAreas),
    coverAreas: only(changes.coverAreas ?? []),
    users: userMarks(cell, null),
    links: [],
    dropIsCurrent: true,
    selectedIds: new Set(),
    overlays: { users: true, routes: false, labels: fromFile, grid: fromFile },
  };
}

export function previewLayers(
  preview: Shown,
  cell: Cell,
): Record<'backdrop' | 'faded' | 'imported', (pen: Pen) => void> {
  const { cellRadiusM } = cell;
  const backdrop = {
    image: null,
    coverage: null,
    onGround: false,
    grid: true,
    cellRadiusM,
  };
  const [present, imported] = [false, true].map((fromFile) => sceneOf(preview, cell, fromFile));
  const style = { colourNodes: false, covered: [] };
  return {
    backdrop: (pen) => paintBackdrop(pen, { ...backdrop, centre: preview.changes.baseStation }),
    faded: (pen) => paintPlan(pen, present, style),
    imported: (pen) => paintPlan(pen, imported, style),
  };
}

/** A square about the base station and all that is imported, with a margin. A lone base station shows its cell. */
export function importedBounds({ changes, items }: ImportPreview, { cellRadiusM }: Cell): Bounds {
  const disc = ({ xM, yM }: { xM: number; yM: number }, radiusM = 0): Shape => ({ kind: 'circle', xM, yM, radiusM });
  const shapes = items.map(({ item }) => ('shape' in item ? item.shape : disc(item)));
  const isLone = items.every(({ kind }) => kind === 'base-station');
  return squareToShow([disc(changes.baseStation, isLone ? cellRadiusM : 0), ...shapes].map(shapeBounds));
}
