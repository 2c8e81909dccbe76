/** Homes by their service. Those that would overlap are moved apart, so that a village never becomes a blot. */
import type { Point } from '#shared/geo/plane';
import type { Outcome } from '#shared/presentation/service/summary';
import { OUTCOME_MARKS } from '#shared/presentation/service/words';
import type { Sheet } from '../pdf/sheet';
import { COLOURS, TONES } from '../pdf/theme';
import type { Frame } from './frame';
import type { Spot } from './symbols';

export interface Home extends Point {
  outcome: Outcome;
}

/** The room that the marks took. */
export interface HomeMarks {
  spots: Spot[];
  radius: number;
}

const PITCH = { least: 1.2, most: 6.4 };
/** The marks cover no more of the plan than this. */
const MOST_COVERED_SHARE = 0.13;
const ROW_PITCH = Math.sqrt(3) / 2;

/** Every mark is a short stroke, which its cap shapes; thousands of them then make a small file. */
const STROKES: Record<(typeof OUTCOME_MARKS)[Outcome]['shape'], { cap: string; width: number; arms: Spot[] }> = {
  circle: { cap: 'round', width: 1, arms: [[0, 0]] },
  square: { cap: 'square', width: 0.82, arms: [[0.02, 0]] },
  diamond: { cap: 'square', width: 0.76, arms: [[0.02, 0.02]] },
  cross: {
    cap: 'round',
    width: 0.3,
    arms: [
      [0.32, 0.32],
      [0.32, -0.32],
    ],
  },
};

export function drawHomeMarks(sheet: Sheet, outcome: Outcome, spots: Spot[], size: number): void {
  if (spots.length === 0) return;
  const { colour, shape } = OUTCOME_MARKS[outcome];
  const { cap, width, arms } = STROKES[shape];
  const strokes = spots.flatMap(([x, y]) => {
    const end = ([across, down]: Spot, side: number): string =>
      `${(x + side * size * across).toFixed(2)} ${(y + side * size * down).toFixed(2)}`;
    return arms.map((arm) => `${end(arm, -1)} m ${end(arm, 1)} l`);
  });
  const paint = (paintColour: string, lineWidth: number): void =>
    sheet.isolated((doc) =>
      doc.lineCap(cap).lineWidth(lineWidth).strokeColor(paintColour).addContent(strokes.join(' ')).stroke(),
    );
  paint(COLOURS.white, size * (width + 0.3));
  // In print a thin orange cross is too like an amber diamond.
  paint(outcome === 'no' ? TONES.bad.colour : colour, size * width);
}

/** The steps from a place of a hexagonal lattice to those around it, the nearest first. */
function stepsWithin(rings: number): Spot[] {
  const line = Array.from({ length: 2 * rings + 1 }, (_, at) => at - rings);
  const squared = ([q, r]: Spot): number => q * q + q * r + r * r;
  return line.flatMap((q) => line.map((r): Spot => [q, r])).sort((a, b) => squared(a) - squared(b));
}

/** Gives each spot the nearest free place of a hexagonal lattice, outside the discs that are kept clear. */
export function spreadOut(spots: Spot[], pitch: number, keptClear: Spot[], clearRadius: number): Spot[] {
  const steps = stepsWithin(
    Math.ceil(Math.sqrt(spots.length + 1) + (Math.sqrt(keptClear.length) * clearRadius) / pitch) + 2,
  );
  const taken = new Set<string>();
  /** How many of the steps from a place are known to lead to taken ones. */
  const tried = new Map<string, number>();
  return spots.map(([x, y]) => {
    const row = Math.round(y / pitch / ROW_PITCH);
    const column = Math.round(x / pitch - row / 2);
    for (let step = tried.get(`${column} ${row}`) ?? 0; step < steps.length; step++) {
      const [q, r] = [column + steps[step][0], row + steps[step][1]];
      const spot: Spot = [pitch * (q + r / 2), pitch * ROW_PITCH * r];
      if (taken.has(`${q} ${r}`) || keptClear.some(([a, b]) => Math.hypot(a - spot[0], b - spot[1]) < clearRadius))
        continue;
      taken.add(`${q} ${r}`);
      tried.set(`${column} ${row}`, step + 1);
      return spot;
    }
    return [x, y];
  });
}

export function drawHomes(sheet: Sheet, frame: Frame, homes: Home[], sites: Point[], markScale: number): HomeMarks {
  const { width, height } = frame.planSize;
  const roomy = Math.sqrt((MOST_COVERED_SHARE * width * height) / homes.length);
  const pitch = Math.max(PITCH.least, Math.min(PITCH.most * markScale, roomy));
  const spotOf = (point: Point): Spot => frame.at(point);
  const spots = spreadOut(homes.map(spotOf), pitch, sites.map(spotOf), 7 * markScale + pitch / 3);
  for (const outcome of Object.keys(OUTCOME_MARKS) as Outcome[]) {
    const own = spots.filter((_, at) => homes[at].outcome === outcome);
    drawHomeMarks(sheet, outcome, own, 0.8 * pitch);
  }
  return { spots, radius: pitch / 2 };
}
