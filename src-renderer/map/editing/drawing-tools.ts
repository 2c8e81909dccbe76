import type { AreaKind } from '#shared/exchange/kinds';
import { formatDistance } from '#shared/presentation/format';
import { distanceM, shapeAreaM2, type Point, type Shape } from '#shared/geo/plane';
import { builtOn } from '#shared/placement/cost';
import { addTower } from '#shared/project/base-stations';
import { tidyPoint } from '#shared/project/create';
import {
  addCandidate,
  addCoverArea,
  addFixedUser,
  addNoBuildArea,
  addRelay,
  addZone,
} from '#shared/project/plan-items';
import type { Candidate } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import { useProjectStore } from '../../state/project';
import { useWorkspaceStore } from '../../state/workspace';
import { useMapStore } from '../store';
import { editingDrag, siteNear } from './select-tool';
import type { Pointer, ToolBehaviour, ToolContext } from './tool';

export type PlacedKind = 'tower' | 'relay' | 'user' | 'candidate';

/** Two clicks this close are one place. */
const SAME_PLACE_PX = 7;

function addAndSelect(label: string, add: (project: Project, scenario: Scenario) => string | string[]): void {
  let ids: string[] = [];
  const added = useProjectStore().edit(label, (project, scenario) => (ids = [add(project, scenario)].flat()));
  if (added) useWorkspaceStore().select(ids);
}

function addRelayOn(project: Project, scenario: Scenario, at: Point | Candidate): string {
  const id = addRelay(scenario, at);
  const relay = scenario.relays[scenario.relays.length - 1];
  if ('cost' in at) Object.assign(relay, builtOn(project, relay, at));
  return id;
}

export function place(kind: PlacedKind, at: Point | Candidate): void {
  const { classId } = useMapStore();
  if (kind === 'tower') addAndSelect('Add a tower', (_project, scenario) => addTower(scenario, at));
  else if (kind === 'relay') addAndSelect('Add a relay', (project, scenario) => addRelayOn(project, scenario, at));
  else if (kind === 'user')
    addAndSelect('Add a user', (project, scenario) => addFixedUser(project, scenario, at, classId));
  else addAndSelect('Add a candidate site', (project, scenario) => addCandidate(project, scenario, at));
}

function addArea(kind: AreaKind, shape: Shape): void {
  if (kind === 'zone') addAndSelect('Add a zone', (project, scenario) => addZone(project, scenario, shape));
  else if (kind === 'cover') addAndSelect('Add a cover area', (project) => addCoverArea(project, shape));
  else addAndSelect('Add a no-build area', (project) => addNoBuildArea(project, shape));
  useMapStore().tool = 'select';
}

export function placeTool(context: ToolContext, kind: PlacedKind): ToolBehaviour {
  const target = (pointer: Pointer): Point | Candidate =>
    ((kind === 'relay' || kind === 'tower') && siteNear(context, pointer.at, pointer)) || pointer.at;
  return {
    hover: (pointer) => (context.sketch.value = { kind: 'ghost', of: kind, at: target(pointer) }),
    click(pointer) {
      place(kind, target(pointer));
      if (!pointer.shift) useMapStore().tool = 'select';
    },
  };
}

/** Takes a drag from the centre to the edge, or a click on each. */
export function circleTool(context: ToolContext): ToolBehaviour {
  let centre: Point | null = null;

  function hover({ at }: Pointer): void {
    if (!centre) return;
    const radiusM = distanceM(centre, at);
    context.sketch.value = {
      kind: 'shape',
      shape: { kind: 'circle', ...centre, radiusM },
      label: formatDistance(radiusM),
    };
  }

  function click(pointer: Pointer): void {
    centre ??= pointer.at;
    hover(pointer);
    const radiusM = distanceM(centre, pointer.at);
    if (radiusM < SAME_PLACE_PX * context.metresPerPx()) return;
    addArea('zone', { kind: 'circle', ...centre, radiusM: Math.max(1, radiusM) });
  }

  return {
    hover,
    click,
    drag: (start) => ({
      move(pointer) {
        centre ??= start.at;
        hover(pointer);
      },
      end: click,
      cancel: () => (centre = context.sketch.value = null),
    }),
  };
}

export function polygonTool(context: ToolContext, kind: AreaKind): ToolBehaviour {
  const corners: Point[] = [];
  const polygonOf = (points: Point[]): Shape => ({ kind: 'polygon', points: points.map(({ xM, yM }) => [xM, yM]) });
  const isAt = (corner: Point | undefined, at: Point): boolean =>
    corner !== undefined && distanceM(corner, at) < SAME_PLACE_PX * context.metresPerPx();

  function show(...next: Point[]): void {
    context.sketch.value = corners.length > 0 ? { kind: 'line', points: [...corners, ...next] } : null;
  }

  function finish(): void {
    if (corners.length >= 3 && shapeAreaM2(polygonOf(corners)) >= 1) addArea(kind, polygonOf(corners));
  }

  return {
    hover: ({ at }) => show(at),
    doubleClick: finish,
    click({ at }) {
      if (isAt(corners[0], at) || isAt(corners.at(-1), at)) return finish();
      corners.push(at);
      show();
    },
    key(key) {
      if (key !== 'Backspace' && key !== 'Delete') return false;
      corners.pop();
      show();
      return true;
    },
  };
}

export function scaleImageTool(context: ToolContext): ToolBehaviour {
  const map = useMapStore();
  let first: Point | null = null;

  function hover({ at }: Pointer): void {
    if (first)
      context.sketch.value = { kind: 'line', points: [first, at], label: formatDistance(distanceM(first, at)) };
  }

  return {
    hover,
    click(pointer) {
      first ??= pointer.at;
      hover(pointer);
      if (distanceM(first, pointer.at) < SAME_PLACE_PX * context.metresPerPx()) return;
      map.scalePoints = [first, pointer.at];
      map.tool = 'select';
    },
  };
}

export function moveImageTool(): ToolBehaviour {
  const plan = useProjectStore();
  const label = 'Move the background image';
  return {
    drag(start) {
      const { image } = plan.project.background;
      if (!image) return null;
      return editingDrag(label, ({ at }) => {
        const centre = tidyPoint({ xM: image.xM + at.xM - start.at.xM, yM: image.yM + at.yM - start.at.yM });
        plan.edit(label, (project) => (project.background.image = { ...image, ...centre }));
      });
    },
  };
}
