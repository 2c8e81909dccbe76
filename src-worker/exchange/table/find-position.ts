/**
 * Finds a position by the cells, where the titles do not give it whole. Any run of columns that reads as an angle is a
 * candidate, and the pair with the most evidence wins, the strongest being that it lies near the project.
 */
import type { GeoPosition } from '#shared/geo/earth';
import { RADIANS_PER_DEGREE } from '#shared/geo/plane';
import type { Crs } from '../../geo/crs';
import { addPart, CHOSEN_RANK, isFree, mostly, sampleTexts, wholeCell, type Column } from './column';
import { hemisphereAxis, isAngle, parseAngle, type Axis } from './coordinates';
import type { HeadedTable } from './header';
import { median, parseNumber } from './numbers';
import { isFilled, type SourceRow } from './source';
import { titleMeanings } from './titles';
import { wordsOf } from './words';

interface Candidate {
  /** Degrees, then any minutes and seconds. */
  run: Column[];
  degrees: number;
  /** What its letters, its title or the user says that it is. */
  axis?: Axis;
  decimals: number;
}

const SAMPLED_ROWS = 40;
const MOST_CANDIDATES = 200;
/** About 100 km. */
const NEAR_DEG = 1;
const CLUSTER_DEG = 5;
const EVIDENCE = { near: 10, axis: 2, adjacent: 2, column: 1, decimal: 0.4, usualOrder: 0.5 };
/** Two neighbouring columns with two decimals each, or with four where titles say nothing for them. */
const ENOUGH = { untitled: 4, titled: 6 };

const AXES: Axis[] = ['latitude', 'longitude'];
const AXIS_STEM = /^(?:(lat)|lo?ng?)(?:itude?)?(?=$|[dms]$|deg|min|sec|\d)/;
const PART_WORDS = [/^(d|dg|deg\w*|gr\w*)$/, /^(m|mn|min\w*)$/, /^(s|sc|se[ckg]\w*)$/];

function axisOf({ title, field, rank }: Column): Axis | undefined {
  if (rank === CHOSEN_RANK) return AXES.find((axis) => axis === field);
  const [stem] = wordsOf(title).flatMap((word) => AXIS_STEM.exec(word)?.[0] ?? []);
  if (stem) return stem.startsWith('lat') ? 'latitude' : 'longitude';
  return AXES.find((axis) => titleMeanings(title).some((meaning) => meaning.field === axis));
}

const partOf = ({ title }: Column): number =>
  PART_WORDS.findIndex((part) => wordsOf(title).some((word) => part.test(word.replace(AXIS_STEM, ''))));

const lettersOf = (column: Column): Axis | undefined =>
  AXES.find((axis) => mostly(sampleTexts(column), (text) => hemisphereAxis(text) === axis));

function candidateOf(run: Column[], rows: readonly SourceRow[]): Candidate | undefined {
  const [first, ...parts] = run;
  if (parts.some((part) => part.rank === CHOSEN_RANK || !mostly(sampleTexts(part), (text) => /^\d/.test(text))))
    return undefined;
  const cells = rows.map((row) => wholeCell(row.cells, { index: first.index, parts })).filter(isFilled);
  const angles = cells
    .map(parseAngle)
    .filter(isAngle)
    .filter(({ degrees }) => degrees !== 0);
  const degrees = median(angles.map((angle) => angle.degrees));
  const clustered = mostly(angles, (angle) => Math.abs(Math.abs(angle.degrees) - Math.abs(degrees)) < CLUSTER_DEG);
  if (angles.length < cells.length / 3 || !clustered || Math.abs(degrees) > 180) return undefined;
  const marked = (text: string): number =>
    /[°:]|\d[ NSEW]+\d/.test(text) ? 4 : (/[.,](\d+)/.exec(text)?.[1].length ?? 0);
  const decimals = Math.min(5, Math.max(...sampleTexts(run[run.length - 1]).map(marked)));
  const axis = angles[0].axis ?? axisOf(first);
  if (run.length === 1 ? decimals < 2 && !angles[0].axis : run.length === 2 && decimals === 0 && !axis)
    return undefined;
  return { run, degrees, axis, decimals: run.length === 1 ? decimals : 0 };
}

function candidatesIn(open: Column[], rows: readonly SourceRow[]): Candidate[] {
  // Parts may stand anywhere when their titles say what they are.
  const titled = AXES.map((axis) =>
    open.filter((column) => axisOf(column) === axis && !lettersOf(column)).sort((a, b) => partOf(a) - partOf(b)),
  );
  const runs = [...titled, open].flatMap((columns) =>
    columns
      .flatMap((_, start) => [1, 2, 3].map((length) => columns.slice(start, start + length)))
      .filter((run) => columns !== open || run[run.length - 1].index - run[0].index === run.length - 1),
  );
  return runs.flatMap((run) => candidateOf(run, rows) ?? []).slice(0, MOST_CANDIDATES);
}

/** From 1 at the project to 0 at the edge of its district. */
function nearness(position: GeoPosition | undefined, near: GeoPosition | null): number {
  if (!position || !near) return 0;
  const eastDeg = ((position.longitudeDeg - near.longitudeDeg + 540) % 360) - 180;
  const awayDeg = Math.hypot(
    position.latitudeDeg - near.latitudeDeg,
    eastDeg * Math.cos(near.latitudeDeg * RADIANS_PER_DEGREE),
  );
  return awayDeg < NEAR_DEG ? 1 - awayDeg / NEAR_DEG / 10 : 0;
}

function evidenceFor(pair: Candidate[], letters: Map<number, Axis>, near: GeoPosition | null): number {
  const [north, east] = pair;
  if (north.run.length !== east.run.length || north.run.some((column) => east.run.includes(column))) return 0;
  if (Math.abs(north.degrees) > 90 || north.axis === 'longitude' || east.axis === 'latitude') return 0;
  const spans = pair.map(({ run }) => [run[0].index, run[run.length - 1].index]);
  const [[, firstEnd], [secondStart]] = [...spans].sort((a, b) => a[0] - b[0]);
  const lettered = spans.map(([start, end], at) =>
    [start - 1, end + 1].some((index) => letters.get(index) === AXES[at]),
  );
  // The sign may be in another column or in the title, so only the size is compared.
  const sizeOf = (latitudeDeg: number, longitudeDeg: number): GeoPosition => ({
    latitudeDeg: Math.abs(latitudeDeg),
    longitudeDeg: Math.abs(longitudeDeg),
  });
  return (
    EVIDENCE.near * nearness(sizeOf(north.degrees, east.degrees), near && sizeOf(near.latitudeDeg, near.longitudeDeg)) +
    EVIDENCE.axis * pair.filter(({ axis }, at) => axis ?? lettered[at]).length +
    EVIDENCE.adjacent * Number(secondStart - firstEnd === (letters.has(firstEnd + 1) ? 2 : 1)) +
    EVIDENCE.column * north.run.length +
    EVIDENCE.decimal * (north.decimals + east.decimals) +
    EVIDENCE.usualOrder * Number(spans[0][0] < spans[1][0])
  );
}

/** Leaves the columns as they are when no pair has enough evidence. */
export function findAngles(table: HeadedTable, columns: readonly Column[], near: GeoPosition | null): void {
  const open = columns.filter((column) => isFree(column) || AXES.some((axis) => axis === column.field));
  const letters = new Map(
    open.flatMap((column) =>
      AXES.filter((axis) => axis === lettersOf(column)).map((axis) => [column.index, axis] as const),
    ),
  );
  const candidates = candidatesIn(open, table.rows.slice(0, SAMPLED_ROWS));
  const [norths, easts] = AXES.map((axis) => {
    const chosen = open.find(({ field, rank }) => field === axis && rank === CHOSEN_RANK);
    return candidates.filter(({ run }) => !chosen || run[0] === chosen);
  });
  let best = { pair: [] as Candidate[], evidence: table.hasHeader ? ENOUGH.titled : ENOUGH.untitled };
  for (const pair of norths.flatMap((north) => easts.map((east) => [north, east]))) {
    const evidence = evidenceFor(pair, letters, near);
    if (evidence > best.evidence) best = { pair, evidence };
  }
  if (best.pair.length === 0) return;
  for (const column of open) column.field = null;
  for (const [at, { run }] of best.pair.entries()) {
    run[0].field = AXES[at];
    for (const part of run.slice(1)) addPart(run[0], part);
  }
}

/** An easting and a northing are two neighbouring columns of large numbers that change from row to row. */
export function findProjected(columns: readonly Column[], near: GeoPosition | null, crs?: Crs): void {
  const middles = columns.map((column) => {
    const values = sampleTexts(column).flatMap((text) => parseNumber(text)?.value ?? []);
    const middle = median(values);
    const varies = values.length === 1 || values.some((value) => Math.abs(value - middle) > values.length);
    const clustered = mostly(values, (value) => Math.abs(value - middle) < 200_000);
    return isFree(column) && varies && clustered && Math.abs(middle) > 1000 ? middle : NaN;
  });
  const pairs = middles.flatMap((middle, at) =>
    Number.isNaN(middle + middles[at + 1])
      ? []
      : [
          [at, at + 1],
          [at + 1, at],
        ],
  );
  const [x, y] =
    pairs.find(([east, north]) => nearness(crs?.toEarth(middles[east], middles[north]), near)) ?? pairs[0] ?? [];
  if (x === undefined) return;
  columns[x].field = 'x';
  columns[y].field = 'y';
}
