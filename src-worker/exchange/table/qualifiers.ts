/** Columns of units, hemispheres, or what a height is above. They are told by their cells, whatever their titles. */
import { FIELDS, type FieldId } from '#shared/exchange/fields';
import { addPart, isFree, mostly, sampleTexts, type Column } from './column';
import { hemisphereAxis } from './coordinates';
import { parseNumber } from './numbers';
import { titleMeanings } from './titles';
import { isReference, qualifyingWords, unitSpelled } from './vocabulary';
import { keyOf } from './words';

const SAYS_UNIT = /unit|uom|einheit|unidad|eenheid|单位|единиц/;
const SAYS_QUALIFIER = /^(ref(erence)?|datum|mode|hem(i|isphere)?|dir|ns|ew)\d*$/;

function qualifies(text: string, field: FieldId): boolean {
  if (field === 'latitude' || field === 'longitude') return hemisphereAxis(text) === field;
  const words = qualifyingWords(text);
  const fits = (word: string): boolean =>
    FIELDS[field].units?.some((unit) => unit === unitSpelled(word)) ||
    (field.startsWith('height') && isReference(word));
  return words.length > 0 && words.every(fits);
}

function ownersOf(column: Column, columns: readonly Column[]): Column[] {
  const texts = sampleTexts(column);
  const key = keyOf(column.title);
  // An odd word among units or references is an error in its row, and must not make the other rows lose theirs.
  const isAbout = (field: FieldId): boolean => {
    const qualifying = texts.filter((text) => qualifies(text, field));
    const enough = SAYS_UNIT.test(key) || qualifying.length >= texts.length / (field.endsWith('itude') ? 1 : 2);
    // A column of "Ground" and "Roof" is about the mount.
    return enough && qualifying.some((text) => !/^ground$/i.test(text));
  };
  const gap = ({ index, parts }: Column): number =>
    Math.min(...[index, ...parts.map((part) => part.index)].map((at) => Math.abs(column.index - at - 0.25)));
  const fitting = columns
    .filter(({ field }) => field && field !== 'shape' && isAbout(field))
    .filter((owner) => !owner.field?.endsWith('itude') || !sampleTexts(owner).some((text) => /^-|[NSEW]$/.test(text)))
    .sort((a, b) => gap(a) - gap(b));
  if (fitting.length === 0) return [];

  const bare = column.title.replace(/[\W_]*(units?|uom)$/i, '');
  const meant = titleMeanings(bare).map(({ field }) => field);
  const named =
    fitting.find(({ title }) => keyOf(title) === keyOf(bare)) ??
    fitting.find(({ field }) => field && meant.includes(field));
  const before = columns[column.index - 1];
  const followsUnread = before && isFree(before) && mostly(sampleTexts(before), (text) => parseNumber(text));
  const plain = SAYS_UNIT.test(key) || SAYS_QUALIFIER.test(key) || texts.every((text) => text.length > 1);
  const reach = plain ? Infinity : fitting[0].field?.endsWith('itude') ? 2.5 : 1.5;
  const owner = named ?? (!followsUnread && gap(fitting[0]) < reach ? fitting[0] : undefined);
  const inPlane = ({ field }: Column): boolean => field === 'x' || field === 'y';
  return !owner
    ? []
    : inPlane(owner) && !named
      ? fitting.filter((each) => inPlane(each) && !each.parts.length)
      : [owner];
}

export function attachQualifiers(columns: readonly Column[]): void {
  for (const column of columns) {
    if (!isFree(column) || sampleTexts(column).length === 0) continue;
    for (const owner of ownersOf(column, columns)) addPart(owner, column);
  }
}
