/** The antennas that the map draws, and the grips that turn them. */
import { pointAt, type Point } from '#shared/geo/plane';
import { findPattern, type Pattern } from '#shared/project/antennas';
import type { BaseStation, MountedAntenna } from '#shared/project/items';
import { activeRelays, baseStationsOf } from '#shared/project/scenario';
import { isDirectional } from '#worker/antennas/figures';
import { horizontalDb } from '#worker/radio/pattern';
import type { Scene } from './scene';

export interface Lobe {
  node: BaseStation;
  antenna: MountedAntenna;
  pattern: Pattern;
  selected: boolean;
}

export const LOBE_PX = { plain: 40, selected: 62 };
/** A larger selection is being moved or edited together, and its grips would be in the way. */
const MOST_GRIPS = 6;
const RIM_STEP_DEG = 2;

/** Field strength by bearing, so the lobe has 71% of its length at the edges of the beam. */
export function lobeRim(pattern: Pattern, centre: Point, length: number, azimuthDeg: number): Point[] {
  return Array.from({ length: 360 / RIM_STEP_DEG + 1 }, (_, step) => {
    const rightDeg = step * RIM_STEP_DEG;
    return pointAt(centre, length * 10 ** (-horizontalDb(pattern, rightDeg) / 20), azimuthDeg + rightDeg);
  });
}

export function lobesOf({ cell, selectedIds }: Scene): Lobe[] {
  return [...baseStationsOf(cell), ...activeRelays(cell)].flatMap((node) => {
    const { antenna } = node;
    const pattern = findPattern(cell, antenna?.id);
    if (!antenna || !pattern || !isDirectional(pattern)) return [];
    return [{ node, antenna, pattern, selected: selectedIds.has(node.id) }];
  });
}

/** At the tip of each selected lobe that is not locked. */
export function aimGrips(scene: Scene, metresPerPx: number): (Lobe & Point)[] {
  const lobes = scene.selectedIds.size <= MOST_GRIPS ? lobesOf(scene) : [];
  return lobes
    .filter(({ selected, node }) => selected && !node.locked)
    .map((lobe) => ({ ...lobe, ...pointAt(lobe.node, LOBE_PX.selected * metresPerPx, lobe.antenna.azimuthDeg) }));
}
