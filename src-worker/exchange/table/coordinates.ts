/** Latitudes and longitudes as people write them. */
import type { GeoPosition } from '#shared/geo/earth';
import type { Cell } from './source';
import { plainSigns } from './numbers';
import { quoted, RowFault } from './problems';

export type Axis = 'latitude' | 'longitude';

export interface Angle {
  degrees: number;
  /** Set when a letter names the hemisphere. */
  axis?: Axis;
}

// 2E30 is two and a half degrees east, and no exponent.
const PLAIN = /^(?!\d+E\d\d)[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const PART = String.raw`(\d+(?:[.,]\d+)?(?:E[+-]?\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([NSEW]?) ?([+-]?) ?${PART}(?:(?: ?[°:-] ?| )${PART}(?:(?: ?[':-] ?| )${PART})?)? ?[°'"]? ?([NSEW]?)$`,
);
const HEMISPHERE_WORDS: [RegExp, string][] = [
  [/NORTH|NORTE|NORD|NOORD|北[纬緯]?|С\.? ?Ш\.?/, 'N'],
  [/SOUTH|S[UÜ]D|SU[RL]|ZUID|南[纬緯]?|Ю\.? ?Ш\.?/, 'S'],
  [/WEST|OUEST|OESTE|OVEST|西[经経]?|З\.? ?Д\.?/, 'W'],
  [/EAST|L?ESTE?|OO?ST|[东東][经経]?|В\.? ?Д\.?/, 'E'],
];

const withLetters = (capitals: string): string =>
  HEMISPHERE_WORDS.reduce((result, [word, letter]) => result.replace(word, letter), capitals);

/** For a cell that holds only a hemisphere. O is Ost or Ouest, and a longitude's either way. */
export function hemisphereAxis(text: string): Axis | undefined {
  const letter = withLetters(text.trim().toUpperCase());
  return /^[NS]$/.test(letter) ? 'latitude' : /^[EWO]$/.test(letter) ? 'longitude' : undefined;
}

/** Spells the marks of degrees, minutes and seconds as °, ' and ", and the hemisphere as a capital. */
function standardForm(text: string): string {
  const marked = plainSigns(text)
    .replace(/\s+/g, ' ')
    .replace(/(\d ?m ?[\d.,]+ ?)s/i, '$1"')
    .replace(/(?<=\d ?)(deg(rees?)?|[do*度])(?= ?[\dNSEW])|(?<=\d ?)(deg(rees?)?|[d度])$/gi, '°')
    .replace(/(?<=°.*\d ?)(min|m|分|`)/i, "'")
    .replace(/''|sec|秒/i, '"')
    .replace(/"([.,]\d+)/, '$1"')
    .toUpperCase();
  // The hemisphere may stand in for the degree sign: 54N19'17", 54N1917.
  return withLetters(marked).replace(
    /^(\d{1,3}) ?°? ?([NSEW]) ?(\d\d?)(\d\d)?(.*)$/,
    (_, degrees, letter, minutes, seconds, rest) =>
      `${degrees}°${minutes}${seconds ? `'${seconds}` : ''}${rest}${letter}`,
  );
}

/** Null when the text is no angle at all. */
export function parseAngle(cell: Cell): Angle | RowFault | null {
  if (typeof cell === 'number') return { degrees: cell };
  if (cell.length > 60) return null;
  if (PLAIN.test(cell)) return { degrees: Number(cell.replace(',', '.')) };
  const [, before, sign, whole, minutes, seconds, after] = SEXAGESIMAL.exec(standardForm(cell)) ?? [];
  if (whole === undefined || (before && after)) return null;
  const hemisphere = before || after;

  // Aviation and radio licences run the parts together: 521219N, 0000718W.
  const packed = hemisphere && !minutes ? /^(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$/.exec(whole) : null;
  const written = packed?.slice(1) ?? [whole, minutes, seconds].filter((part) => part !== undefined);
  const parts = written.map((part) => Number(part.replace(',', '.')));
  if (parts.slice(0, -1).some((part) => !Number.isInteger(part))) return null;
  // Rounding leaves exactly 60 seconds now and then.
  if (parts[1] >= 60 || parts[2] > 60) return new RowFault(`${quoted(cell)} has 60 or more minutes or seconds`);
  if (sign && hemisphere && (sign === '-') !== /[SW]/.test(hemisphere)) {
    return new RowFault(`the sign and the hemisphere of ${quoted(cell)} disagree`);
  }
  const size = parts.reduce((sum, part, index) => sum + part / 60 ** index, 0);
  const degrees = sign === '-' || /[SW]/.test(hemisphere) ? -size : size;
  return hemisphere ? { degrees, axis: /[NS]/.test(hemisphere) ? 'latitude' : 'longitude' } : { degrees };
}

export function isAngle(result: ReturnType<typeof parseAngle>): result is Angle {
  return result !== null && 'degrees' in result;
}

/** Both angles in one cell, the latitude first unless their letters say otherwise: `52.2053, 0.1218`. */
export function parsePosition(text: string): GeoPosition | null {
  const pair = plainSigns(text).replace(/^[([]|[)\]]$/g, '');
  if (pair.length > 120) return null;
  for (const separator of [/[;/]|, /g, /(?<=[NSEW])[ ,]*(?=\d)/gi, /,/g, / +(?=[NSEW])/gi, / +/g]) {
    const splits = [...pair.matchAll(separator)].flatMap(({ index = 0, 0: gap }) => {
      const halves = [pair.slice(0, index), pair.slice(index + gap.length)].map((half) => half.trim());
      const [first, second] = halves.map(parseAngle);
      if (!isAngle(first) || !isAngle(second)) return [];
      const lettered = first.axis && second.axis && first.axis !== second.axis;
      const plain = !first.axis && !second.axis && halves.every((half) => /[.,°]/.test(half));
      if (!lettered && !plain) return [];
      return [first.axis === 'longitude' ? [second, first] : [first, second]];
    });
    if (splits.length === 1) return { latitudeDeg: splits[0][0].degrees, longitudeDeg: splits[0][1].degrees };
  }
  return null;
}

/** Why a pair of numbers is no place on Earth, and which of them is at fault. */
export function rangeFault(
  { latitudeDeg, longitudeDeg }: GeoPosition,
  mostLongitudeDeg = 180,
): { axis: Axis; cause: string; swapped?: true; projected?: true } | null {
  const [latitude, longitude] = [Math.abs(latitudeDeg), Math.abs(longitudeDeg)];
  if (latitude <= 90 && longitude <= mostLongitudeDeg) return null;
  const axis = latitude > 90 ? 'latitude' : 'longitude';
  if (Math.min(latitude, longitude) > 360 || Math.max(latitude, longitude) > 1000) {
    const cause = `${latitudeDeg} and ${longitudeDeg} are not degrees of latitude and longitude: they look like projected coordinates in metres, such as UTM, or have lost a decimal mark.`;
    return { axis, cause, projected: true };
  }
  if (latitude <= 180 && longitude <= 90) {
    return {
      axis,
      cause: `latitude and longitude look swapped: a latitude of ${latitudeDeg} is beyond 90°`,
      swapped: true,
    };
  }
  return {
    axis,
    cause:
      axis === 'latitude'
        ? `a latitude of ${latitudeDeg} is beyond 90°`
        : `a longitude of ${longitudeDeg} is beyond 180°`,
  };
}

/** A position that the user types, where whole degrees are plain enough. Null unless it is a place on Earth. */
export function parseGivenPosition(text: string): GeoPosition | null {
  const [, north, east] = /^\s*([+-]?[\d.]+)[\s,;]+([+-]?[\d.]+)\s*$/.exec(text) ?? [];
  const position = north ? { latitudeDeg: Number(north), longitudeDeg: Number(east) } : parsePosition(text);
  return position && !rangeFault(position) ? position : null;
}
