/** MSI (Planet): lines of a keyword and its value, and after HORIZONTAL and VERTICAL, lines of an angle and a loss. */
import { GAIN_RANGE_DBI } from '#shared/project/antennas';
import { compassDeg } from '#shared/project/base-stations';
import { roundTo } from '#shared/units';
import { NUMBER, numberOf, PEAK_TOLERANCE_DB, quoted, refuse, storedDb, type Line, type ReadPattern } from './lines';

interface Sample {
  angleDeg: number;
  valueDb: number;
  line: Line;
}

const DIPOLE_GAIN_DBI = 2.15;
/** Nothing can be said of a beam across a wider gap. */
const WIDEST_GAP_DEG = 45;
const CUT_HEADING = /^(HORIZONTAL|VERTICAL)(?:[ ,;:=]+(\d+)(?:\.0*)?)?$/i;
const KEYWORD_LINE = /^[a-z][a-z_]+\b/i;

export function isMsi(lines: Line[]): boolean {
  return lines.some(({ text }) => CUT_HEADING.test(text) || /^GAIN\b/i.test(text));
}

function sampleOf(line: Line): Sample {
  // With a space or a semicolon between the two, a comma inside a number is its decimal mark.
  const values = line.text.split(/[ ;]/.test(line.text) ? /,? ?; ?|,? / : ',').map(numberOf);
  if (values.length !== 2 || values.some(Number.isNaN))
    refuse(line, `expected an angle and a loss in dB, but found ${quoted(line)}`);
  const [angleDeg, valueDb] = values;
  if (Math.abs(angleDeg) > 360) refuse(line, `the angle ${angleDeg}° is more than a whole turn`);
  return { angleDeg, valueDb, line };
}

/** In order of angle, from 0 up to 360. */
function cutSamples(lines: Line[], cut: 'HORIZONTAL' | 'VERTICAL'): Sample[] {
  const [heading, again] = lines.filter(({ text }) => CUT_HEADING.exec(text)?.[1].toUpperCase() === cut);
  if (!heading) refuse(lines[lines.length - 1], `the file ends with no ${cut} cut`);
  if (again) refuse(again, `this is a second ${cut} cut. Give each pattern a file of its own.`);
  const stated = Number(CUT_HEADING.exec(heading.text)?.[2] ?? 0);

  const samples = new Map<number, Sample>();
  let last = heading;
  for (const line of lines.slice(lines.indexOf(heading) + 1)) {
    if (CUT_HEADING.test(line.text) || (samples.size >= stated && KEYWORD_LINE.test(line.text))) break;
    const sample = sampleOf((last = line));
    if (samples.has(sample.angleDeg)) refuse(line, `the ${cut} cut has the angle ${sample.angleDeg}° twice`);
    samples.set(sample.angleDeg, sample);
  }
  // A closed cut ends on the direction that it began with, and may or may not count that line.
  const directions = new Map([...samples.values()].reverse().map((sample) => [compassDeg(sample.angleDeg), sample]));
  if (samples.size === 0 || (stated > 0 && stated !== samples.size && stated !== directions.size))
    refuse(last, `the ${cut} cut ends after ${samples.size} values, but should have ${stated || 360}`);
  return [...directions].map(([angleDeg, sample]) => ({ ...sample, angleDeg })).sort((a, b) => a.angleDeg - b.angleDeg);
}

/** One loss for each degree, interpolated in dB. Some makers write gains relative to the peak, all of them 0 or less. */
function readCut(lines: Line[], cut: 'HORIZONTAL' | 'VERTICAL'): number[] {
  const samples = cutSamples(lines, cut);
  const sign = Math.sign(samples.reduce((sum, { valueDb }) => sum + Math.sign(valueDb), 0)) || 1;
  const stray = samples.find(({ valueDb }) => sign * valueDb < -PEAK_TOLERANCE_DB);
  if (stray) refuse(stray.line, `${stray.valueDb} dB is above the peak. A cut holds losses from the peak, not gains.`);

  const [first, last] = [samples[0], samples[samples.length - 1]];
  const ring = [{ ...last, angleDeg: last.angleDeg - 360 }, ...samples, { ...first, angleDeg: first.angleDeg + 360 }];
  let next = 1;
  return Array.from({ length: 360 }, (_, angleDeg) => {
    while (ring[next].angleDeg <= angleDeg) next++;
    const [from, to] = [ring[next - 1], ring[next]];
    const gapDeg = to.angleDeg - from.angleDeg;
    if (gapDeg > WIDEST_GAP_DEG) refuse(from.line, `the ${cut} cut has no value for the next ${roundTo(gapDeg, 1)}°`);
    return storedDb(sign * (from.valueDb + ((angleDeg - from.angleDeg) / gapDeg) * (to.valueDb - from.valueDb)));
  });
}

/** The rest of the line, if there is any. */
function header(lines: Line[], keyword: string): Line | undefined {
  const start = new RegExp(`^${keyword}(?![a-z])[ ,;:=]*`, 'i');
  const line = lines.find(({ text }) => start.test(text));
  const text = line?.text.replace(start, '');
  return line && text ? { ...line, text } : undefined;
}

function numbersIn({ text }: Line): number[] {
  return (text.match(new RegExp(NUMBER, 'gi')) ?? []).map(numberOf);
}

function gainDbiOf(line: Line): number {
  const [gain] = numbersIn(line);
  const gainDbi = roundTo(gain + (/dBi/i.test(line.text) ? 0 : DIPOLE_GAIN_DBI), 3);
  const [least, most] = GAIN_RANGE_DBI;
  if (gainDbi >= least && gainDbi <= most) return gainDbi;
  return refuse(line, `the gain must be a number from ${least} to ${most} dBi, but is ${quoted(line)}`);
}

/** The middle of a band. It only serves a warning, so one that cannot be read is left out. */
function frequencyMhzOf(line: Line): number | undefined {
  const ends = numbersIn({ ...line, text: line.text.replace(/,(?=\d{3}\b)/g, '') }).slice(0, 2);
  const middle = ends.reduce((sum, end) => sum + Math.abs(end), 0) / ends.length;
  const inGhz = /GHz/i.test(line.text) || (middle < 30 && !/MHz/i.test(line.text));
  return roundTo(middle * (inGhz ? 1000 : 1), 3) || undefined;
}

export function readMsi(lines: Line[]): ReadPattern {
  const [gain, frequency] = [header(lines, 'GAIN'), header(lines, 'FREQUENCY')];
  const frequencyMhz = frequency && frequencyMhzOf(frequency);
  return {
    name: (header(lines, 'NAME') ?? header(lines, 'FILENAME'))?.text,
    ...(gain && { gainDbi: gainDbiOf(gain) }),
    ...(frequencyMhz && { frequencyMhz }),
    horizontalDb: readCut(lines, 'HORIZONTAL'),
    verticalDb: readCut(lines, 'VERTICAL'),
  };
}
