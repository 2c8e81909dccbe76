/** What a map shows of a scenario and of the ground. */
import { shapeBounds } from '#shared/geo/plane';
import type { Candidate, FixedUser, NoBuildArea } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { activeRelays, type Scenario } from '#shared/project/scenario';
import { isGuarantee } from '#shared/allocation/utility';
import type { Box, Sheet } from '../pdf/sheet';
import type { Frame } from './frame';
import { drawBackhaul, drawMark, drawNoBuild, drawZone, MARKS } from './symbols';

export interface Features extends Pick<Scenario, 'baseStation' | 'relays' | 'zones'> {
  guaranteedUsers: FixedUser[];
  users: FixedUser[];
  candidates: Candidate[];
  noBuildAreas: NoBuildArea[];
}

/** More candidate sites than this would hide the coverage, and none of them is part of the plan. */
const MOST_CANDIDATES = 300;
/** Past this many of a kind, its marks are drawn smaller. */
const FEW = { users: 40, relays: 16 };

const shrinkage = (count: number, few: number): number => Math.max(0.35, Math.min(1, (few / count) ** 0.4));

export function featuresOf(
  project: Project,
  { baseStation, relays, zones, fixedUsers }: Scenario,
  frame: Frame,
): Features {
  const guaranteed = new Set(project.classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id));
  const candidates = project.candidates.filter((site) => frame.showsPoint(site));
  return {
    baseStation,
    relays,
    zones,
    guaranteedUsers: fixedUsers.filter(({ classId }) => guaranteed.has(classId)),
    users: fixedUsers.filter(({ classId }) => !guaranteed.has(classId)),
    candidates: candidates.length <= MOST_CANDIDATES ? candidates : [],
    noBuildAreas: project.noBuildAreas.filter(({ shape }) => frame.shows(shapeBounds(shape))),
  };
}

function reachOf(frame: Frame, { shape }: NoBuildArea): Box {
  const { westM, southM, eastM, northM } = shapeBounds(shape);
  const [[left, top], [right, bottom]] = [frame.at({ xM: westM, yM: northM }), frame.at({ xM: eastM, yM: southM })];
  const { box } = frame;
  const [x, y] = [Math.max(left, box.x), Math.max(top, box.y)];
  return { x, y, width: Math.min(right, box.x + box.width) - x, height: Math.min(bottom, box.y + box.height) - y };
}

export function drawFeatures(sheet: Sheet, frame: Frame, features: Features, markScale: number): void {
  const { baseStation, relays, users, guaranteedUsers } = features;
  const userScale = markScale * shrinkage(users.length + guaranteedUsers.length, FEW.users);
  const relayScale = markScale * shrinkage(relays.length, FEW.relays);
  for (const area of features.noBuildAreas)
    drawNoBuild(sheet, (doc) => frame.trace(doc, area.shape), reachOf(frame, area));
  for (const { shape } of features.zones) drawZone(sheet, (doc) => frame.trace(doc, shape));
  for (const relay of activeRelays(features)) drawBackhaul(sheet, frame.at(baseStation), frame.at(relay));
  for (const site of features.candidates) drawMark(sheet, MARKS.candidate, frame.at(site), markScale);
  for (const relay of relays)
    drawMark(sheet, relay.enabled ? MARKS.relay : MARKS.relayOff, frame.at(relay), relayScale);
  // A relay often stands beside the customer that it was built for, and the smaller mark must not be lost under it.
  for (const user of users) drawMark(sheet, MARKS.user, frame.at(user), userScale);
  for (const user of guaranteedUsers) drawMark(sheet, MARKS.guaranteedUser, frame.at(user), userScale);
  drawMark(sheet, MARKS.baseStation, frame.at(baseStation), markScale);
}
