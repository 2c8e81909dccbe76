/** What reading a file would give, as the screen and the command line show it. */
import type { CrsChoice } from '../geo/crs-choice';
import type { GeoPosition } from '../geo/earth';
import type { Point } from '../geo/plane';
import type { PlanItem } from '../project/plan-items';
import type { ImportChanges } from './changes';
import type { FormatId } from './format-names';
import type { ColumnChoice, ImportOptions } from './options';

export interface Problem {
  severity: 'error' | 'warning';
  /** Within the file: `row 4, column "Lat"`. Empty for the whole file. */
  place: string;
  cause: string;
  /** The option that would settle it. */
  option?: keyof ImportOptions | 'fromId' | 'model';
  /** A word that `readAs` could give a meaning. */
  unknown?: { field: 'type' | 'class'; word: string };
  /** An error that leaving its row out would get round. */
  skippable?: boolean;
}

export interface ColumnView extends ColumnChoice {
  index: number;
  /** Its number, where it has no title of its own. */
  title: string;
  samples: (string | number)[];
  /** Its field was told from its cells, and not from its title alone. */
  guessed?: boolean;
  /** The title of the column whose value it completes. */
  partOf?: string;
}

export interface ProjectedFile {
  /** An x and y from the middle of the file, and where they should lie. */
  sample: number[];
  near: GeoPosition | null;
  /** The systems in which they do, the likeliest first. */
  fitting: CrsChoice[];
  /** Of the system that was used. */
  name?: string;
}

export interface TablePreview {
  format: FormatId;
  guessedEncoding?: string;
  sheets: string[];
  columns: ColumnView[];
  projected?: ProjectedFile;
  problems: Problem[];
  failed: boolean;
}

export type Outcome = 'added' | 'updated' | 'unchanged';

/** As it will be in the project, with its row's number and its metres east and north of the base station. */
export type ImportedItem = PlanItem & { rowNumber: number; offset: Point; outcome: Outcome };

export interface ImportPreview extends TablePreview {
  /** In the file's order. */
  items: ImportedItem[];
  /** To be applied only when `failed` is false. */
  changes: ImportChanges;
  /** Where the base station stands, when this import gives the project its place on Earth. */
  placedAt?: string;
  otherItems?: ImportOptions['otherItems'];
  /** When the file brings users: how many the scenario spreads at random, which they may be meant to replace. */
  spreadUsers?: number;
  /** A column has losses or signal levels, so the file may be meant for a calibration. */
  holdsMeasurements: boolean;
}
