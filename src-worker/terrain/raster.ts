/** The cubics that lay a grid on the plane. */
import type { Bounds, Point } from '#shared/geo/plane';
import type { Lattice } from '#shared/terrain/encoding';

const FIT_POINTS_PER_SIDE = 7;
const NEWTON_STEPS = 6;

export function cubicAt(c: readonly number[], xM: number, yM: number): number {
  const x = xM / 1000;
  const y = yM / 1000;
  return (
    c[0] + x * (c[1] + y * (c[4] + y * c[8]) + x * (c[3] + y * c[7] + x * c[6])) + y * (c[2] + y * (c[5] + y * c[9]))
  );
}

/** Least squares by Gram–Schmidt, which stays accurate for a small area far from the origin. */
function fitCubic(points: Point[], targets: number[]): number[] {
  const dot = (a: number[], b: number[]): number => a.reduce((sum, each, at) => sum + each * b[at], 0);
  const add = (to: number[], scale: number, from: number[]): void =>
    from.forEach((each, at) => (to[at] += scale * each));
  const fitted = Array<number>(10).fill(0);
  const residuals = [...targets];
  const basis: { cubic: number[]; values: number[] }[] = [];
  for (let term = 0; term < fitted.length; term++) {
    const cubic = fitted.map((_, at) => Number(at === term));
    const values = points.map(({ xM, yM }) => cubicAt(cubic, xM, yM));
    for (const earlier of basis) {
      const overlap = dot(values, earlier.values) / dot(earlier.values, earlier.values);
      add(values, -overlap, earlier.values);
      add(cubic, -overlap, earlier.cubic);
    }
    basis.push({ cubic, values });
    const weight = dot(residuals, values) / dot(values, values);
    add(residuals, -weight, values);
    add(fitted, weight, cubic);
  }
  return fitted;
}

/** Evenly spread, with the corners among them. */
export function pointsOver({ westM, southM, eastM, northM }: Bounds, perSide = FIT_POINTS_PER_SIDE): Point[] {
  const shares = Array.from({ length: perSide }, (_, at) => at / (perSide - 1));
  return shares.flatMap((east) =>
    shares.map((north) => ({ xM: westM + east * (eastM - westM), yM: southM + north * (northM - southM) })),
  );
}

/** Over a plan's extent, a cubic follows any map projection to a small part of a cell. */
export function fitLattice(
  bounds: Bounds,
  toGrid: (point: Point) => [column: number, row: number],
): Pick<Lattice, 'toColumn' | 'toRow'> {
  const points = pointsOver(bounds);
  const targets = points.map(toGrid);
  const [toColumn, toRow] = [0, 1].map((axis) =>
    fitCubic(
      points,
      targets.map((target) => target[axis]),
    ),
  );
  return { toColumn, toRow };
}

/** The point of the plane at a grid position, by Newton's method. */
export function pointOfPost({ toColumn, toRow }: Lattice, column: number, row: number): Point {
  let [xM, yM] = [0, 0];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const [[offColumn, a, b], [offRow, c, d]] = [toColumn, toRow].map((cubic, axis) => {
      const here = cubicAt(cubic, xM, yM);
      return [(axis ? row : column) - here, cubicAt(cubic, xM + 1, yM) - here, cubicAt(cubic, xM, yM + 1) - here];
    });
    xM += (d * offColumn - b * offRow) / (a * d - b * c);
    yM += (a * offRow - c * offColumn) / (a * d - b * c);
  }
  return { xM, yM };
}
