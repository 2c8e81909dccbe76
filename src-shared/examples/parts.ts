/** What the examples have in common. */
import type { Point } from '../geo/plane';
import { newRelays } from '../project/create';
import { UNPRICED_COST } from '../project/defaults';
import type { BaseStation, ClassCount, RelayEquipment } from '../project/items';
import type { BaseStationEquipment } from '../project/presets';
import { PROJECT_FORMAT, PROJECT_VERSION, type Project } from '../project/project';
import type { FadingProfileId, LinkSettings, PathLossModelId } from '../project/radio';
import type { Scenario } from '../project/scenario';
import { defaultReportSettings, defaultStudySettings } from '../study/schema';

export function projectOf(parts: Pick<Project, 'name' | 'classes' | 'scenarios'> & Partial<Project>): Project {
  const { name, classes, scenarios, ...rest } = parts;
  // The copy keeps one project from sharing objects with the presets, and so with another project.
  return structuredClone({
    format: PROJECT_FORMAT,
    version: PROJECT_VERSION,
    name,
    origin: null,
    classes,
    scenarios,
    candidates: [],
    noBuildAreas: [],
    study: defaultStudySettings(),
    report: defaultReportSettings(),
    results: {},
    background: { image: null, tiles: null },
    ...rest,
  });
}

export function centralBaseStation(equipment: BaseStationEquipment): BaseStation {
  return { id: 'base-station', name: 'Base station', locked: false, xM: 0, yM: 0, ...equipment };
}

export function relayDefaults(equipment: Omit<RelayEquipment, 'backhaulSight' | 'cost'>): RelayEquipment {
  return { ...equipment, backhaulSight: 'auto', cost: UNPRICED_COST };
}

export function link(
  model: PathLossModelId,
  fading: FadingProfileId,
  riceFactorDb: number | null = null,
): LinkSettings {
  return { model, shadowingSigmaDb: null, fading, riceFactorDb };
}

export function counts(byClass: Record<string, number>): ClassCount[] {
  return Object.entries(byClass).map(([classId, count]) => ({ classId, count }));
}

export function withRelays(scenario: Scenario, id: string, name: string, points: Point[]): Scenario {
  return { ...scenario, id, name, relays: newRelays(scenario, points) };
}
