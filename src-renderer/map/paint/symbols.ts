/** Each kind of item has a shape of its own, so that none is told apart by colour alone. All are drawn about (0, 0). */
import { drawHome } from '../../service/paint';
import type { UserMark } from '../scene';
import { circle, type Pen } from './pen';

export const NODE_RADIUS_PX = 11;
export const MARK_RADIUS_PX = 6;

const BASE_STATION = circle(0, 0, 12);
const MAST = new Path2D(
  'M-3.5 7 0-2l3.5 9M-2.3 4h4.6M-3.4-5.6a4.8 4.8 0 0 0 0 6M3.4-5.6a4.8 4.8 0 0 1 0 6M-6-7.4a8 8 0 0 0-.6 8.4M6-7.4a8 8 0 0 1 .6 8.4',
);
const RELAY = new Path2D('M-1.8-8.6a2.1 2.1 0 0 1 3.6 0l7.4 12.8a2.1 2.1 0 0 1-1.8 3.1H-7.4a2.1 2.1 0 0 1-1.8-3.1Z');
const RELAY_CORE = circle(0, 1.2, 2.1);
const OFF_SLASH = new Path2D('M-8 9 8-7');
const CANDIDATE = new Path2D('M0-5.5 5.5 0 0 5.5-5.5 0Z');
const FIXED_USER = new Path2D(
  'M-3.5-5h7a1.5 1.5 0 0 1 1.5 1.5v7a1.5 1.5 0 0 1-1.5 1.5h-7a1.5 1.5 0 0 1-1.5-1.5v-7a1.5 1.5 0 0 1 1.5-1.5Z',
);
const DRAWN_USER = circle(0, 0, 4.25);
const BADGE = circle(0, 0, 5.5);
const PADLOCK_BODY = new Path2D('M-2.6-.6h5.2v3.8h-5.2Z');
const PADLOCK_SHACKLE = new Path2D('M-1.5-.6v-1a1.5 1.5 0 0 1 3 0v1');
const EXCLAMATION = new Path2D('M0-2.8v3M0 2.7v.1');
const NO_ENTRY = new Path2D('M-2.6 0h5.2');

function solid(pen: Pen, path: Path2D, colour: string, alpha = 1): void {
  pen.stroke(path, { colour: pen.palette.halo, width: 3.5, alpha });
  pen.fill(path, colour, alpha);
}

export function drawBaseStation(pen: Pen): void {
  solid(pen, BASE_STATION, pen.palette.ink);
  pen.stroke(MAST, { colour: pen.palette.halo, width: 1.3 });
}

export function drawRelay(pen: Pen, colour: string, alpha = 1): void {
  solid(pen, RELAY, colour, alpha);
  pen.stroke(RELAY, { colour: pen.palette.ink, width: 1, alpha });
  pen.fill(RELAY_CORE, pen.palette.halo, alpha);
}

export function drawRelayOff(pen: Pen): void {
  const { halo, muted } = pen.palette;
  solid(pen, RELAY, halo);
  pen.stroke(RELAY, { colour: muted, width: 1.5 });
  pen.casedStroke(OFF_SLASH, { colour: muted, width: 1.5 });
}

export function drawCandidate(pen: Pen, alpha = 1): void {
  pen.fill(CANDIDATE, pen.palette.halo, alpha);
  pen.stroke(CANDIDATE, { colour: pen.palette.muted, width: 1.5, alpha });
}

export function drawUser(
  pen: Pen,
  { fixed, colour, outcome }: Pick<UserMark, 'fixed' | 'colour' | 'outcome'>,
  alpha = 1,
): void {
  if (outcome) return drawHome(pen, outcome);
  const path = fixed ? FIXED_USER : DRAWN_USER;
  solid(pen, path, colour, alpha);
  pen.stroke(path, { colour: pen.palette.ink, width: 1, alpha: alpha * (fixed ? 1 : 0.65) });
}

export function drawLock(pen: Pen, offsetPx: number): void {
  pen.context.translate(offsetPx, offsetPx);
  solid(pen, BADGE, pen.palette.muted);
  pen.fill(PADLOCK_BODY, pen.palette.halo);
  pen.stroke(PADLOCK_SHACKLE, { colour: pen.palette.halo, width: 1 });
}

export function drawUnmet(pen: Pen): void {
  pen.context.translate(-7, -7);
  solid(pen, BADGE, pen.palette.bad);
  pen.stroke(EXCLAMATION, { colour: pen.palette.halo, width: 1.6 });
}

export function drawNoBuild(pen: Pen, offsetPx: number): void {
  pen.context.translate(offsetPx, -offsetPx);
  solid(pen, BADGE, pen.palette.bad);
  pen.stroke(NO_ENTRY, { colour: pen.palette.halo, width: 1.8 });
  pen.context.translate(-offsetPx, offsetPx);
}

export function drawSelection(pen: Pen, radiusPx: number): void {
  const ring = circle(0, 0, radiusPx);
  pen.fill(ring, pen.palette.accent, 0.22);
  pen.casedStroke(ring, { colour: pen.palette.accent, width: 2 });
}
