/** What a map shows of a scenario and of the ground. */
import { isGuarantee } from '#shared/allocation/utility';
import { pointAt, shapeBounds, type Point } from '#shared/geo/plane';
import { findPattern, type Pattern } from '#shared/project/antennas';
import type { BaseStation, Candidate, FixedUser, NoBuildArea } from '#shared/project/items';
import type { Project } from '#shared/project/project';
import { activeRelays, baseStationsOf, towersOf, type Cell } from '#shared/project/scenario';
import { isDirectional } from '#worker/antennas/figures';
import { backhaulOf, type Backhaul } from '#worker/links/backhaul';
import { horizontalDb } from '#worker/radio/pattern';
import type { Box, Sheet } from '../pdf/sheet';
import type { Frame } from './frame';
import { drawHomes, spreadOut, type Home, type HomeMarks } from './homes';
import { drawBackhaul, drawLobe, drawMark, drawNoBuild, drawSurveyedLink, drawZone, MARKS } from './symbols';

export interface Features extends Pick<Cell, 'relays' | 'zones'> {
  towers: BaseStation[][];
  /** Of the antennas that face one way. */
  lobes: { at: Point; azimuthDeg: number; pattern: Pattern }[];
  backhauls: Backhaul[];
  /** To users; a backhaul tells of its own survey. */
  surveyedLinks: [from: Point, to: Point][];
  homes: Home[];
  guaranteedUsers: FixedUser[];
  users: FixedUser[];
  candidates: Candidate[];
  noBuildAreas: NoBuildArea[];
}

/** More candidate sites than this would hide the coverage, and none of them is part of the plan. */
const MOST_CANDIDATES = 300;
/** Past this many of a kind, its marks are drawn smaller. */
const FEW = { users: 40, relays: 16 };
const USER_PITCH = 7;
const LOBE = { reach: 21, depthDb: 20, stepDeg: 5 };

const shrinkage = (count: number, few: number): number => Math.max(0.35, Math.min(1, (few / count) ** 0.4));

/** @param homes Take the place of the fixed users and the candidate sites. */
export function featuresOf(project: Project, cell: Cell, frame: Frame, homes?: Home[]): Features {
  const guaranteed = new Set(project.classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id));
  const candidates = homes ? [] : project.candidates.filter((site) => frame.showsPoint(site));
  const fixedUsers = homes ? [] : cell.fixedUsers;
  const nodes = [...baseStationsOf(cell), ...activeRelays(cell)];
  return {
    towers: towersOf(cell),
    relays: cell.relays,
    zones: cell.zones,
    lobes: nodes.flatMap(({ antenna, xM, yM }) => {
      const pattern = findPattern(cell, antenna?.id);
      return antenna && pattern && isDirectional(pattern)
        ? { at: { xM, yM }, azimuthDeg: antenna.azimuthDeg, pattern }
        : [];
    }),
    backhauls: activeRelays(cell).map((relay) => backhaulOf(cell, relay)),
    surveyedLinks: (cell.surveyedLosses ?? []).flatMap(({ fromId, toId }): [Point, Point][] => {
      const [from, to] = [nodes.find(({ id }) => id === fromId), cell.fixedUsers.find(({ id }) => id === toId)];
      return from && to ? [[from, to]] : [];
    }),
    homes: homes ?? [],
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

export function drawFeatures(sheet: Sheet, frame: Frame, features: Features, markScale: number): HomeMarks {
  const { towers, relays, users, guaranteedUsers } = features;
  const userScale = markScale * shrinkage(users.length + guaranteedUsers.length, FEW.users);
  const relayScale = markScale * shrinkage(relays.length, FEW.relays);
  for (const area of features.noBuildAreas)
    drawNoBuild(sheet, (doc) => frame.trace(doc, area.shape), reachOf(frame, area));
  for (const { shape } of features.zones) drawZone(sheet, (doc) => frame.trace(doc, shape));
  for (const { at, azimuthDeg, pattern } of features.lobes) {
    const rim = Array.from({ length: 360 / LOBE.stepDeg }, (_, step) => {
      const share = Math.max(0, 1 - horizontalDb(pattern, step * LOBE.stepDeg) / LOBE.depthDb);
      return frame.at(
        pointAt(at, (share * LOBE.reach * markScale) / frame.pointsPerM, azimuthDeg + step * LOBE.stepDeg),
      );
    });
    drawLobe(sheet, rim);
  }
  for (const [from, to] of features.surveyedLinks) drawSurveyedLink(sheet, frame.at(from), frame.at(to), markScale);
  for (const { from, to, profile, surveyed } of features.backhauls)
    drawBackhaul(sheet, frame.at(from), frame.at(to), {
      clearance: profile?.obstacle?.clearance,
      surveyed,
      scale: relayScale,
    });
  for (const site of features.candidates) drawMark(sheet, MARKS.candidate, frame.at(site), markScale);
  const homeMarks = drawHomes(sheet, frame, features.homes, [...towers.map(([first]) => first), ...relays], markScale);
  for (const relay of relays)
    drawMark(sheet, relay.enabled ? MARKS.relay : MARKS.relayOff, frame.at(relay), relayScale);
  // A relay often stands beside the customer that it was built for, and the smaller mark must not be lost under it.
  const trueSpots = [...users, ...guaranteedUsers].map((user) => frame.at(user));
  const spots = trueSpots.length > FEW.users ? spreadOut(trueSpots, USER_PITCH * userScale, [], 0) : trueSpots;
  spots.forEach((spot, at) => drawMark(sheet, at < users.length ? MARKS.user : MARKS.guaranteedUser, spot, userScale));
  for (const [first] of towers) drawMark(sheet, MARKS.baseStation, frame.at(first), markScale);
  return homeMarks;
}
