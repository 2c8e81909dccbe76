import type { TableOptions } from '../exchange/options';
import type { TablePreview } from '../exchange/preview';
import type { Point } from '../geo/plane';
import type { LinkKind, PathLossModelId } from '../project/radio';

export interface CalibrationOptions extends TableOptions {
  /** Of the base station or relay that was measured; the first base station by default. */
  fromId?: string;
  /** Of the class whose terminal measured; the first by default. */
  classId?: string;
  /** In place of the link's own. */
  model?: PathLossModelId;
}

/** Of measured less predicted loss, so a positive bias means that the model is too hopeful. */
export interface ErrorFigures {
  biasDb: number;
  rmseDb: number;
}

export interface ModelFit {
  model: PathLossModelId;
  offsetDb: number;
  slopeDbPerDecade: number;
  /** With no correction. */
  before: ErrorFigures;
  /** On points that the fit did not see. */
  after: ErrorFigures;
}

export interface MeasuredPoint extends Point {
  distanceM: number;
  measuredDb: number;
  beforeDb: number;
  afterDb: number;
}

export interface Calibration extends ModelFit {
  /** The file's name. */
  source: string;
  /** The transmitter's name. */
  from: string;
  kind: LinkKind;
  quantity: 'path-loss' | 'received-power' | 'rsrp';
  frequencyMhz: number;
  points: number;
  /** The squares of ground that were held out in turn. */
  patches: number;
  patchSideM: number;
  nearestM: number;
  farthestM: number;
  /** False where the distances span too little. */
  hasSlope: boolean;
  /** The best first. */
  ranking: ModelFit[];
  /** Evenly taken from the points, where they are too many to draw. */
  shown: MeasuredPoint[];
}

export interface CalibrationPreview extends TablePreview {
  /** Null when `failed`. */
  calibration: Calibration | null;
}
