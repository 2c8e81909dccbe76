/** Towers and relays, with their antennas' lobes. */
import { nodeColours } from '#shared/presentation/coverage/node-colours';
import { compassDeg, nearestTower, sectorName, sectorsAt, towerName } from '#shared/project/base-stations';
import type { BaseStation, Relay } from '#shared/project/items';
import { noBuildAreaAt } from '#shared/project/plan-items';
import { towersOf, type Cell } from '#shared/project/scenario';
import { aimGrips, LOBE_PX, lobeRim, lobesOf, type Lobe } from '../lobes';
import type { Scene } from '../scene';
import type { Label } from './labels';
import { circle, type Pen } from './pen';
import * as symbols from './symbols';

type NodeColour = (node: BaseStation) => string;

const GRIP_RADIUS_PX = 5;

function paintLobes(pen: Pen, scene: Scene): void {
  for (const lobe of lobesOf(scene)) {
    if (!pen.viewport.shows(lobe.node, LOBE_PX.selected)) continue;
    const lengthM = LOBE_PX[lobe.selected ? 'selected' : 'plain'] * pen.viewport.metresPerPx;
    const path = pen.line(lobeRim(lobe.pattern, lobe.node, lengthM, lobe.antenna.azimuthDeg));
    const colour = lobe.selected ? pen.palette.accent : pen.palette.ink;
    pen.fill(path, pen.palette.halo, 0.35);
    pen.fill(path, colour, lobe.selected ? 0.2 : 0.1);
    pen.stroke(path, { colour, width: lobe.selected ? 1.5 : 1, alpha: lobe.selected ? 1 : 0.65 });
  }
}

function aimText(cell: Cell, { node, antenna }: Lobe): string {
  const azimuth = `${Math.round(compassDeg(antenna.azimuthDeg))}°`;
  const sectors = 'enabled' in node ? [] : sectorsAt(cell, node);
  return sectors.length < 2 ? azimuth : `${sectorName(node, sectors)} ${azimuth}`;
}

function paintGrips(pen: Pen, scene: Scene): Label[] {
  const { accent, halo } = pen.palette;
  return aimGrips(scene, pen.viewport.metresPerPx).map((grip) => {
    const knob = circle(...pen.viewport.pixel(grip), GRIP_RADIUS_PX);
    pen.stroke(pen.line([grip.node, grip]), { colour: accent, width: 1 });
    pen.fill(knob, halo);
    pen.stroke(knob, { colour: accent, width: 2 });
    const outwards = (['above', 'right', 'below', 'left'] as const)[
      Math.round(compassDeg(grip.antenna.azimuthDeg) / 90) % 4
    ];
    return {
      at: grip,
      text: aimText(scene.cell, grip),
      style: 'node',
      side: outwards,
      clearance: symbols.NODE_RADIUS_PX,
    };
  });
}

/** @param nodes The sectors of one tower, or one relay. */
function paintSite(pen: Pen, scene: Scene, nodes: (BaseStation | Relay)[], colourOf: NodeColour): Label {
  const [site] = nodes;
  const isRelay = 'enabled' in site;
  const off = isRelay && !site.enabled;
  const selected = nodes.some(({ id }) => scene.selectedIds.has(id));
  const radiusPx = symbols.NODE_RADIUS_PX + (isRelay ? 0 : 2);
  pen.at(site, () => {
    if (selected) symbols.drawSelection(pen, radiusPx + 4);
    if (!isRelay) symbols.drawBaseStation(pen);
    else if (off) symbols.drawRelayOff(pen);
    else symbols.drawRelay(pen, colourOf(site));
    if (nodes.some(({ locked }) => locked)) symbols.drawLock(pen, symbols.NODE_RADIUS_PX - 2);
  });
  const forbidden = noBuildAreaAt(scene, site) !== undefined;
  if (forbidden) pen.at(site, () => symbols.drawNoBuild(pen, symbols.NODE_RADIUS_PX - 1));
  return {
    at: site,
    text: towerName(nodes),
    detail: off ? 'off' : forbidden ? 'in a no-build area' : undefined,
    style: 'node',
    // Away from the backhaul.
    side: !isRelay ? 'below' : site.xM < nearestTower(scene.cell, site).xM ? 'left' : 'right',
    clearance: radiusPx + (selected ? 5 : 1),
    colour: off ? pen.palette.muted : undefined,
  };
}

export function paintNodes(pen: Pen, scene: Scene, colourNodes: boolean): Label[] {
  const { cell } = scene;
  const colourById = nodeColours(cell);
  const colourOf: NodeColour = (node) => (colourNodes ? colourById(node.id) : pen.palette.ink);
  paintLobes(pen, scene);
  const aims = paintGrips(pen, scene);
  const sites = [...towersOf(cell), ...cell.relays.map((relay) => [relay])].filter(([site]) =>
    pen.viewport.shows(site),
  );
  return [...aims, ...sites.map((nodes) => paintSite(pen, scene, nodes, colourOf))];
}
