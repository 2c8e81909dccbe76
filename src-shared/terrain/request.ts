/** Getting the ground: what is asked for, what comes back, and how that changes a project. */
import { setLinkModel } from '../calibration/apply';
import type { GeoPosition } from '../geo/earth';
import type { Project } from '../project/project';
import type { PathLossModelId } from '../project/radio';
import type { Scenario } from '../project/scenario';
import type { Terrain } from './schema';

export const TERRARIUM_URL = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';
export const TERRARIUM_CREDIT =
  'Terrain Tiles by Mapzen, from the Registry of Open Data on AWS. SRTM, 3DEP and GMTED2010 data courtesy of the U.S. Geological Survey; ETOPO1 from NOAA; EU-DEM produced using Copernicus data and information funded by the European Union. National sources and their terms: github.com/tilezen/joerd/blob/master/docs/attribution.md';

export const TERRAIN_EXTENSIONS = ['hgt', 'tif', 'tiff', 'asc', 'prj', 'zip', 'gz'];

/** What links go back to when the terrain is removed. It answers to frequency and heights. */
export const MODEL_WITHOUT_TERRAIN = '38901-rma' satisfies PathLossModelId;

export type RasterKind = Terrain['sources'][number]['kind'];

export type TerrainPlan = Pick<Project, 'origin' | 'scenarios' | 'candidates' | 'terrain'>;

export interface TerrainOptions {
  /** The heights have trees and roofs left in. */
  surface?: boolean;
  /** Of the files that state none. */
  crs?: string;
  /** In place of what the files state. */
  heightUnit?: 'm' | 'ft';
  /** Places a plan that is not yet on Earth. The middle is that of the first file. */
  baseStationAt?: GeoPosition | 'middle';
  /** Fetches from this Terrarium tile set whatever ground the files leave out. */
  tileUrl?: string;
}

export interface TerrainCut {
  origin: GeoPosition;
  terrain: Terrain;
  filledVoids: number;
  filledPosts: number;
  warnings: string[];
}

export function usesTerrain({ radio }: Pick<Scenario, 'radio'>): boolean {
  return Object.values(radio.links).some(({ model }) => model === 'p1812');
}

/** Puts every link of these scenarios under P.1812. Returns what the planner should check. */
export function switchToTerrainModel(scenarios: Scenario[]): string[] {
  const links = scenarios.flatMap(({ radio }) => Object.values(radio.links));
  const corrected = links.map((link) => setLinkModel(link, 'p1812')).includes(true);
  return corrected ? ['A correction that was fitted to the earlier model is dropped. Calibrate again.'] : [];
}

export function removeTerrain(project: Project): void {
  delete project.terrain;
  for (const link of project.scenarios.flatMap(({ radio }) => Object.values(radio.links))) {
    if (link.model === 'p1812') setLinkModel(link, MODEL_WITHOUT_TERRAIN);
  }
}
