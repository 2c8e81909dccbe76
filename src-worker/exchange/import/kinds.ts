/** Decides what kind of item each row of a table is. */
import { AREA_KINDS, isAreaKind, POINT_KINDS } from '#shared/exchange/kinds';
import type { ImportOptions } from '#shared/exchange/options';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import type { CellReader } from '../table/cells';
import { mostly, sampleTexts } from '../table/column';
import { quoted } from '../table/problems';
import { geoOf, type Position } from '../table/row-position';
import { isFilled, type SourceRow } from '../table/source';
import type { ReadTable } from '../table/tables';
import { meansNothing } from '../table/words';
import { rangeM } from './anchor';
import type { AnchorInput } from './entry';
import { classNamed, standsFor } from './classes';
import { namesTrees } from './cover-words';
import { everydayKind, isAmbiguous, kindInTitle, kindNamed, type EverydayKind } from './kind-words';

/** A tower this near to where the base station is said to stand is the base station. */
const SAME_TOWER_M = 200;

export const nounOf = (kind: ItemKind): string => ITEM_LABELS[kind].toLowerCase();

/** How well a cell bears out a column of types. */
export function typeEvidence(text: string, options: ImportOptions): number {
  return kindNamed(standsFor(text, options)) ? 2 : Number(everydayKind(text) !== undefined);
}

function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => (results.has(text) ? results : results.set(text, work(text))).get(text) as Result;
}

export class KindFinder {
  /** The column of types has the trade's words, so one that is unknown is a mistake, and not someone else's type. */
  private readonly strict: boolean;
  private readonly aboutStructures: boolean;
  private readonly mostlyUsers: boolean;
  /** One tower, among users or relays, or in a project that needs it for its place. */
  private readonly hasOwnTower: boolean;
  private readonly tableClue?: [ItemKind, string];
  private readonly titleKinds = [false, true].map((isArea) => remembering((title) => kindInTitle(title, isArea)));
  private readonly wordKind = remembering((word): ItemKind | EverydayKind | undefined => {
    const { options, project } = this.input;
    const meant = standsFor(word, options);
    return kindNamed(meant) ?? everydayKind(meant) ?? (classNamed(project.classes, meant) && 'user');
  });

  constructor(
    private readonly source: ReadTable,
    private readonly input: AnchorInput,
  ) {
    const { table, columns } = source;
    const [types, names] = ['type', 'name'].map((id) => columns.find(({ field }) => field === id));
    const typed = table.rows.flatMap((row) => {
      const cell = types && row.cells[types.index];
      return isFilled(cell) && !meansNothing(String(cell)) ? { row, word: String(cell).trim() } : [];
    });
    const words = [...new Set(typed.map(({ word }) => word))];
    const kinds = words.map(this.wordKind);
    this.strict = words.some((word) => kindNamed(word) && !isAmbiguous(word));
    const userCount = typed.filter(({ word }) => this.wordKind(word) === 'user' && !isAmbiguous(word)).length;
    const structureCount = typed.filter(({ word }) => this.wordKind(word) === 'structure').length;
    this.aboutStructures = !this.strict && userCount === 0 && structureCount > 0;
    this.mostlyUsers = userCount > structureCount;

    const placing = columns.filter(({ field }) => /itude|^([xy]|position|shape)$/.test(field ?? ''));
    const placeOf = ({ cells, geometry }: SourceRow): string =>
      String([geometry?.points, placing.map(({ index }) => cells[index])]);
    const towers = new Set(typed.filter(({ word }) => this.wordKind(word) === 'tower').map(({ row }) => placeOf(row)));
    const unplaced = !input.project.origin && !input.options.baseStationAt;
    this.hasOwnTower =
      towers.size === 1 &&
      !kinds.includes('base-station') &&
      (unplaced || kinds.includes('user') || kinds.includes('relay'));

    const isUsers = (text: string): boolean => everydayKind(text) === 'user';
    if (names && kindNamed(names.title.replace(/[\W_]*(name|id)$/i, '')) === 'user')
      this.tableClue = ['user', `going by the title ${quoted(names.title)}, `];
    else if (names && mostly(sampleTexts(names), (name) => /^\p{L}+\W*\d+$/u.test(name) && isUsers(name)))
      this.tableClue = ['user', 'going by the names, '];
  }

  /** Without a word to the user. */
  namesBaseStation(reader: CellReader): boolean {
    return !this.aboutStructures && this.wordKind(reader.text('type')?.trim() ?? '') === 'base-station';
  }

  kindOf(position: Position, reader: CellReader, row: SourceRow): ItemKind {
    const word = reader.filled('type')?.cell.toString().trim();
    const stated = word === undefined ? undefined : this.statedKind(word, position, reader);
    return stated ?? this.inferredKind(word, position.polygons.length > 0, reader, row);
  }

  private statedKind(word: string, { onEarth, points, polygons }: Position, reader: CellReader): ItemKind | undefined {
    const { options } = this.input;
    const kind = this.wordKind(word);
    const details = { option: 'readAs', unknown: { field: 'type', word } } as const;
    if (polygons.length > 0 && !kind && namesTrees(standsFor(word, options))) return 'cover';
    if (!kind && this.strict) {
      const cause = `${quoted(word)} is an unknown type; the types are ${[...POINT_KINDS, ...AREA_KINDS].join(', ')}`;
      throw reader.fault('type', cause, details);
    }
    if (polygons.length > 0 && !kindNamed(standsFor(word, options))) return undefined;
    if (kind === 'tower') {
      const { baseStationAt: at, baseStations } = options;
      const elsewhere = typeof at === 'object' && onEarth && rangeM(at, geoOf(points[0])) > SAME_TOWER_M;
      const isOurs = baseStations !== undefined || (this.hasOwnTower && !elsewhere);
      if (!isOurs && options.type && !this.mostlyUsers) return undefined;
      reader.warn(`${quoted(word)} was read as a ${nounOf(isOurs ? 'base-station' : 'candidate')}`, details);
      return isOurs ? 'base-station' : 'candidate';
    }
    if (this.aboutStructures && standsFor(word, options) === word) return undefined;
    if (kind) return kind === 'structure' ? 'candidate' : kind;
    if (!this.mostlyUsers) return undefined;
    reader.warn(`${quoted(word)} is an unknown type, and was read as a ${nounOf('user')}, like most rows`, details);
    return 'user';
  }

  private inferredKind(word: string | undefined, isArea: boolean, reader: CellReader, row: SourceRow): ItemKind {
    const option = isArea ? 'polygonType' : 'type';
    const chosen = this.input.options[option];
    if (chosen) return chosen;
    const { sheet = '', fileStem } = this.source.table;
    const name = reader.text('name') ?? '';
    const clues: [ItemKind | undefined, string][] = [
      [kindNamed(name.replace(/[\s#_-]*\d+$/, '')), 'going by the name, '],
      ...[...(row.folders ?? []), sheet, fileStem].map((title): [ItemKind | undefined, string] => [
        this.titleKinds[Number(isArea)](title),
        `going by ${quoted(title)}, `,
      ]),
      [[...(row.folders ?? []), sheet, fileStem].some(namesTrees) ? 'cover' : undefined, 'going by its title, '],
      [reader.filled('class') && 'user', 'having a class, '],
      this.tableClue ?? [undefined, ''],
    ];
    // A rooftop or a monopole is no user, whatever the file is called.
    const fits = (kind: ItemKind): boolean => isAreaKind(kind) === isArea && !(this.aboutStructures && kind === 'user');
    const [kind = isArea ? 'zone' : 'candidate', reason = ''] = clues.find(([clue]) => clue && fits(clue)) ?? [];
    const lack =
      word === undefined
        ? 'no type is given'
        : `the column ${quoted(reader.titleOf('type') ?? '')} has other types than ours`;
    reader.warn(`${lack}, so ${reason}it was read as a ${nounOf(kind)}`, { option });
    return kind;
  }
}
