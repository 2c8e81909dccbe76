/** What a column's title could mean. */
import { FIELDS, type FieldId, type UnitId } from '#shared/exchange/fields';
import { FIELD_WORDS, qualifyingWords, unitSpelled } from './vocabulary';
import { keyOf } from './words';

export interface TitleMeaning {
  field: FieldId;
  unit?: UnitId;
  /** Lower is likelier. Up to OWNED the title is sure; beyond it, the cells must bear it out. */
  rank: number;
}

const OWNED = 50;
const LOOSE = 100;
const DECORATED = 300;

export const isSure = ({ rank }: { rank: number }): boolean => rank < OWNED;
export const isDecorated = ({ rank }: { rank: number }): boolean => rank >= DECORATED;

/** Words that say nothing about which field is meant. */
const FILLER =
  /^(in|of|wgs|84|wgs84|epsg|\d{4,6}|dec|decimal|gps|coord|coordinate|site|offset|agl|amsl|value|optional|required|usd|eur|gbp|cny|rmb|aud|cad|nzd|chf|inr|zar|brl|mxn|sek|nok|dkk|pln)$/;
/** Words that only say whose value it is. */
const OWNER = /^(tower|mast|pole|antenna|ant|node|station|base|bs|from|relay|user|customer|equipment|tx|max|level)$/;
const UPRIGHT = /^(mast|pole|antenna)$/;
const HEMISPHERES: Partial<Record<FieldId, [positive: RegExp, negative: RegExp]>> = {
  latitude: [/^(n|north|y)$/, /^(s|south)$/],
  longitude: [/^(e|east|x)$/, /^(w|west)$/],
  x: [/^east$/, /^$/],
  y: [/^north$/, /^$/],
};

const MEANINGS = new Map<string, TitleMeaning[]>();
/** Names that may be part of a longer word, as in Antennenhöhe, HEIGHTFT and 天线安装高度. */
const STEMS: string[] = [];
for (const [field, { names, loose, unless }] of Object.entries(FIELD_WORDS)) {
  const add = (key: string, rank: number): void =>
    void MEANINGS.set(key, [...(MEANINGS.get(key) ?? []), { field: field as FieldId, rank }]);
  const keys = names.split(' ').map(keyOf);
  keys.forEach((key, index) => add(key, Math.min(index, OWNED - 1)));
  loose?.split(' ').forEach((name, index) => add(keyOf(name), LOOSE + index));
  if (unless) STEMS.push(...keys.filter((key) => key.length >= (/[\u3000-\uFFFF]/.test(key) ? 2 : 4)));
}
const COMPOUND = new RegExp(`^(.*?)(${STEMS.sort((a, b) => b.length - a.length).join('|')}|^[xy](?=m$|ft$))(.*)$`);

/** Null when the other words make it something else, as in "Height (floors)" or "Power supply". */
function among(named: TitleMeaning, extras: string[], bracketed: string[]): TitleMeaning | null {
  let { field, rank } = named;
  if (field === 'position')
    return extras.every((word) => FILLER.test(word)) && !/^lo?ng?/.test(bracketed[0] ?? '') ? named : null;
  const { units = [] } = FIELDS[field];
  const { unless } = FIELD_WORDS[field];
  const beside = [...extras, ...(units.length > 0 || field === 'cost' ? bracketed : [])];
  if (beside.some((word) => unless?.test(word))) return null;
  if (extras.some((word) => OWNER.test(word))) rank += OWNED;

  const [positive, negative] = HEMISPHERES[field]?.map((words) => beside.find((word) => words.test(word))) ?? [];
  const spelled = beside.filter((word) => word !== negative && unitSpelled(word));
  const stated = unitSpelled(spelled.at(-1) ?? '');
  const unknown = beside.filter(
    (word) =>
      !FILLER.test(word) && !OWNER.test(word) && word !== positive && word !== negative && !spelled.includes(word),
  );
  if (unknown.length > 0) {
    // An unknown word alone in brackets is likely a unit, which must not pass for the usual one.
    const unknownUnit = !stated && !(field in HEMISPHERES) && bracketed.length === 1 && unknown.includes(bracketed[0]);
    if (!unless || named.rank >= LOOSE || unknownUnit) return null;
    rank += DECORATED + unknown.length;
  }
  if (stated === '°' && (field === 'x' || field === 'y'))
    return { field: field === 'x' ? 'longitude' : 'latitude', rank };
  if (stated && !units.includes(stated)) return null;
  if (field === 'height' && beside.includes('amsl')) field = 'height-amsl';
  return { field, rank, unit: negative && !positive ? units[1] : field.endsWith('itude') ? undefined : stated };
}

/** The name is some run of the words. The longest is taken, and one among unknown words only if there is no other. */
function meaningsOfWords(words: string[], bracketed: string[]): TitleMeaning[] {
  let decorated: TitleMeaning[] = [];
  for (let length = Math.min(words.length, 5); length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const extras = [...words.slice(0, start), ...words.slice(start + length)];
      const named = MEANINGS.get(words.slice(start, start + length).join('')) ?? [];
      const meanings = named.flatMap((each) => among(each, extras, bracketed) ?? []);
      if (meanings.some((each) => !isDecorated(each))) return meanings;
      decorated = [...decorated, ...meanings];
    }
  }
  return decorated;
}

/** Every field that a title could mean, such as the height in feet for `Antenna Ht. (ft AGL)`. */
export function titleMeanings(title: string): TitleMeaning[] {
  if (title.length > 80) return [];
  const spelledOut = title.normalize('NFKC').replace(/\bD[ ,:]M[ ,:]S\b/gi, '');
  const [, outside, inside] = /^([^([]*)(.*)$/s.exec(spelledOut) as RegExpExecArray;
  const [words, bracketed] = [outside, inside].map(qualifyingWords);
  const meanings = meaningsOfWords(words, bracketed);
  if (meanings.length > 0) return meanings;
  // "Pole (m)" names no field, but a length of a pole can only be its height.
  const lengths = UPRIGHT.test(words[0]) ? meaningsOfWords([words[0], 'height', ...words.slice(1)], bracketed) : [];
  if (lengths.some((each) => each.unit && !isDecorated(each))) return lengths;
  const parted = words.flatMap((word) => COMPOUND.exec(word)?.slice(1) ?? word);
  return meaningsOfWords(qualifyingWords(parted.join(' ')), bracketed);
}

/** What a text plainly is the title of. Sentences and names may hold a field's name too, so they do not count. */
export function recogniseTitle(text: string): TitleMeaning | undefined {
  const meanings = titleMeanings(text).filter((each) => !isDecorated(each));
  return meanings.find(isSure) ?? meanings[0];
}
