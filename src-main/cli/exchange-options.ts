/** Parsers for the options of the commands that read or write tables. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import type { Problem } from '#shared/exchange/preview';
import { countOf } from '#shared/presentation/format';
import { unitSpelled } from '#worker/exchange/table/vocabulary';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import { FIELDS, type FieldId } from '#shared/exchange/fields';
import type { ColumnChoice, TableOptions } from '#shared/exchange/options';
import { isKnownEncoding } from '#worker/exchange/syntax/encoding';
import type { GeoPosition } from '#shared/geo/earth';
import { paragraphLines } from './layout';

export function position(text: string): GeoPosition {
  const parsed = parseGivenPosition(text);
  if (parsed) return parsed;
  throw new InvalidArgumentError('It must be a latitude and a longitude, such as 52.2053,0.1218.');
}

function encoding(label: string): string {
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

function columnChoice(
  fields: FieldId[],
  text: string,
  earlier = new Map<string, ColumnChoice>(),
): Map<string, ColumnChoice> {
  const [title, meaning] = sides(text, 'Mast=height:ft');
  const [name, unitName] = meaning.toLowerCase().split(':');
  if (name === 'ignore') return earlier.set(title, { field: null });
  const field = name as FieldId;
  if (!fields.includes(field)) throw new InvalidArgumentError(`The field must be ignore, ${fields.join(', ')}.`);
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

/** As commander hands them over. */
export interface TableFlags extends Omit<TableOptions, 'columns' | 'decimalMark'> {
  column?: TableOptions['columns'];
  decimal?: 'point' | 'comma';
}

export function addTableOptions(command: Command, fields: FieldId[]): Command {
  return command
    .option(
      '--column <title=field[:unit]>',
      'say what a column holds, as in "Mast=height:ft"; repeatable',
      (text, earlier?: Map<string, ColumnChoice>) => columnChoice(fields, text, earlier),
    )
    .option('--crs <EPSG:N>', 'what eastings and northings are in; "local" is plain metres on the ground')
    .option('--sheet <name>', 'read only this sheet (default: every sheet with positions)')
    .option('--encoding <label>', 'the encoding of text that is not marked, such as windows-1251', encoding)
    .addOption(new Option('--decimal <mark>', 'the decimal mark in numbers like 1,250').choices(['point', 'comma']))
    .option('--swap', 'exchange every latitude with its longitude')
    .option('--skip-invalid', 'leave out the rows with errors, with a warning for each')
    .addHelpText('after', `\n${paragraphLines(`Fields for --column: ignore, ${fields.join(', ')}.`).join('\n')}`);
}

export function tableOptionsOf({ column, decimal, crs, sheet, encoding, swap, skipInvalid }: TableFlags): TableOptions {
  const decimalMark = decimal && ({ point: '.', comma: ',' } as const)[decimal];
  return { columns: column, decimalMark, crs, sheet, encoding, swap, skipInvalid };
}

const MOST_ERRORS_SHOWN = 20;

const FLAGS: Record<NonNullable<Problem['option']>, string> = {
  fromId: '--from',
  model: '--model',
  encoding: '--encoding',
  sheet: '--sheet',
  columns: '--column',
  type: '--type',
  polygonType: '--polygon-type',
  className: '--class',
  readAs: '--read-as',
  decimalMark: '--decimal',
  crs: '--crs',
  swap: '--swap',
  baseStationAt: '--base-station-at',
  baseStations: '--base-stations',
  removeSpreadUsers: '--remove-spread-users',
  otherItems: '--other-items',
  match: '--match',
  skipInvalid: '--skip-invalid',
};

export function problemText(file: string, { place, cause, option }: Problem): string {
  return `${file}${place && `, ${place}`}: ${cause}${option ? ` (see ${FLAGS[option]})` : ''}`;
}

export function failure(file: string, problems: Problem[], outcome: string): InputError {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map((error) => problemText(file, error));
  if (errors.length > lines.length) lines.push(`and ${countOf(errors.length - lines.length, 'more error')}`);
  const advice = errors.every(({ skippable }) => skippable) ? ` ${FLAGS.skipInvalid} would use the other rows.` : '';
  return new InputError(`${lines.join('\nerror: ')}\n${outcome}${advice}`);
}
