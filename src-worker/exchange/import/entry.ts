/** What the steps of an import hand to each other. */
import type { ImportOptions } from '#shared/exchange/options';
import type { BaseStation, CoverArea, FixedUser, Relay, Zone } from '#shared/project/items';
import type { ItemKind } from '#shared/project/plan-items';
import type { Project } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import type { ProblemLog, RowPlace } from '../table/problems';
import type { Position } from '../table/row-position';
import type { Vertex } from '../table/source';
import type { StatedAntenna } from './antennas';

export type PlanContext = Omit<Project, 'results' | 'background'>;

export interface AnchorInput {
  project: PlanContext;
  scenario: Scenario;
  options: ImportOptions;
  log: ProblemLog;
}

export type StatedFields = Partial<
  Omit<BaseStation & Relay & FixedUser & Zone & CoverArea, 'xM' | 'yM' | 'shape' | 'antenna'>
>;

/** An item as the file states it. */
export interface Entry extends Pick<Position, 'onEarth' | 'columns'> {
  row: RowPlace;
  kind: ItemKind;
  /** Only those that the file gives. */
  fields: StatedFields;
  antenna?: StatedAntenna;
  /** The antenna's height, where the file gives it from sea level. */
  aboveSeaM?: number;
  /** A point is one ring of one vertex. */
  rings: Vertex[][];
  radiusM?: number;
  /** The row is from one of our own exports. */
  exported: boolean;
  /** It stands for the scenario's first base station, which everything is measured from. */
  leads?: boolean;
}

export interface TableEntries {
  entries: Entry[];
  /** A base station could not be read, so other rows cannot be judged by their distance from it. */
  lostBaseStation: boolean;
}
