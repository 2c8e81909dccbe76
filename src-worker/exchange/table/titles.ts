import { FIELD_IDS, FIELDS, unitSpelled, type FieldId, type UnitId } from '#shared/exchange/fields';
import { wordsOf } from './words';

export interface HeaderMeaning {
  field: FieldId;
  unit?: UnitId;
  /** False for a title that often means something else. */
  sure: boolean;
  /** Lower is likelier. */
  rank: number;
}

/** Words that say nothing about which field is meant. */
const FILLER =
  /^(in|of|wgs|84|wgs84|epsg|4326|dec|decimal|gps|coord|coordinate|site|offset|agl|optional|required|usd|eur|gbp|cny|rmb)$/;
/** Words that only say whose value it is. A title with one counts as loose. */
const OWNER = /^(tower|mast|pole|antenna|ant|node|station|base|bs|from|relay|user|customer|equipment|tx|max|level)$/;
const LOOSE_RANK = 100;

const MEANINGS = new Map<string, HeaderMeaning[]>();
for (const field of FIELD_IDS) {
  const { names, looseNames } = FIELDS[field];
  const add = (name: string, rank: number): void =>
    void MEANINGS.set(name, [...(MEANINGS.get(name) ?? []), { field, sure: rank < LOOSE_RANK, rank }]);
  names.split(' ').forEach(add);
  looseNames?.split(' ').forEach((name, index) => add(name, LOOSE_RANK + index));
}

/** Null when a word beside the name is neither a unit of the field nor filler, as in "Height (floors)". */
function withUnit(named: HeaderMeaning, extras: string[], bracketed: string[]): HeaderMeaning | null {
  const { field } = named;
  const meaning = extras.some((word) => OWNER.test(word))
    ? { ...named, sure: false, rank: named.rank + LOOSE_RANK / 2 }
    : named;
  const { units } = FIELDS[field];
  const beside = [...extras, ...(units || field === 'cost' ? bracketed : [])];
  const words = beside.filter((word) => !FILLER.test(word) && !OWNER.test(word));
  if (field === 'position') return /^lo?ng?/.test(bracketed[0] ?? '') ? null : meaning;
  if (field === 'latitude' || field === 'longitude') {
    const [positive, negative] =
      field === 'latitude' ? [/^(n|north|y)$/, /^(s|south)$/] : [/^(e|east|x)$/, /^(w|west)$/];
    if (!words.every((word) => positive.test(word) || negative.test(word) || unitSpelled(word) === '°')) return null;
    const onlyNegative = words.some((word) => negative.test(word)) && !words.some((word) => positive.test(word));
    return onlyNegative ? { ...meaning, unit: units?.[1] } : meaning;
  }
  const rest = field === 'x' || field === 'y' ? words.filter((word) => !/^(east|north)$/.test(word)) : words;
  if (rest.length === 0) return meaning;
  const unit = rest.length === 1 ? unitSpelled(rest[0]) : undefined;
  if (unit === '°' && (field === 'x' || field === 'y')) {
    return { ...meaning, field: field === 'x' ? 'longitude' : 'latitude' };
  }
  return unit && units?.includes(unit) ? { ...meaning, unit } : null;
}

/** Every field that a column's title could mean, such as the height in feet for `Antenna Ht. (ft AGL)`. */
export function headerMeanings(title: string): HeaderMeaning[] {
  if (title.length > 80) return [];
  const spelledOut = title
    .normalize('NFKC')
    .replace(/\ba\.g\.l\b|\bD[ ,:]M[ ,:]S\b/gi, '')
    .replace(/[([]['’′][)\]]/, '(ft)');
  const [, outside, inside = ''] = /^([^([]*)(.*)$/s.exec(spelledOut) as RegExpExecArray;
  const words = wordsOf(outside.replace(/dB([mWid])\b/g, ' db$1'));
  // The name is some run of the words, and the longest run that leaves only units and filler is taken.
  for (let length = Math.min(words.length, 5); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const extras = [...words.slice(0, start), ...words.slice(start + length)];
      const found = MEANINGS.get(words.slice(start, start + length).join('')) ?? [];
      const meanings = found.flatMap((each) => {
        if (each.field === 'position' && extras.some((word) => !FILLER.test(word))) return [];
        return withUnit(each, extras, wordsOf(inside)) ?? [];
      });
      if (meanings.length > 0) return meanings;
    }
  }
  // A unit may be run on to the name: heightft, POWERDBM.
  const [, name, unit] = /^(.{4,}?|[xy])(dbm|dbw|dbi|db|mw|ft|m|w)$/.exec(words.join('')) ?? [];
  return MEANINGS.get(name)?.flatMap((each) => withUnit(each, [unit], []) ?? []) ?? [];
}

export function recogniseHeader(title: string): HeaderMeaning | undefined {
  const meanings = headerMeanings(title);
  return meanings.find(({ sure }) => sure) ?? meanings[0];
}
