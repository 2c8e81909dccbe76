/** Parsers for the options of `import` and `export`. */
import { InvalidArgumentError } from 'commander';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import { FIELD_IDS, FIELDS, unitSpelled, type FieldId } from '#shared/exchange/fields';
import type { ColumnChoice } from '#shared/exchange/options';
import { isKnownEncoding } from '#worker/exchange/syntax/encoding';
import type { GeoPosition } from '#shared/geo/earth';

export function position(text: string): GeoPosition {
  const parsed = parseGivenPosition(text);
  if (parsed) return parsed;
  throw new InvalidArgumentError('It must be a latitude and a longitude, such as 52.2053,0.1218.');
}

export function encoding(label: string): string {
  if (isKnownEncoding(label)) return label;
  throw new InvalidArgumentError('It must be an encoding such as utf-8, windows-1252, gb18030 or shift_jis.');
}

function sides(text: string, example: string): [string, string] {
  const [, left, right] = /^(.+)=(.+)$/s.exec(text) ?? [];
  if (left === undefined) throw new InvalidArgumentError(`It must be written like "${example}".`);
  return [left.trim(), right.trim()];
}

export function wordMeaning(text: string, earlier = new Map<string, string>()): Map<string, string> {
  return earlier.set(...sides(text, 'Tower=candidate'));
}

export function columnChoice(text: string, earlier = new Map<string, ColumnChoice>()): Map<string, ColumnChoice> {
  const [title, meaning] = sides(text, 'Mast=height:ft');
  const [name, unitName] = meaning.toLowerCase().split(':');
  if (name === 'ignore') return earlier.set(title, { field: null });
  const field = name as FieldId;
  if (!FIELD_IDS.includes(field)) throw new InvalidArgumentError(`The field must be ignore, ${FIELD_IDS.join(', ')}.`);
  const { units = [] } = FIELDS[field];
  const unit =
    unitName === undefined
      ? undefined
      : units.find((each) => each === unitSpelled(unitName) || each.toLowerCase() === `°${unitName}`);
  if (unitName !== undefined && !unit) {
    throw new InvalidArgumentError(
      units.length > 0 ? `The unit must be ${units.join(', ')}.` : `A ${field} has no unit.`,
    );
  }
  return earlier.set(title, { field, unit });
}
