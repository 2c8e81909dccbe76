/** Turns and tilts the base stations' antennas, one at a time, for as long as that serves more homes. */
import type { SiteRules } from '#shared/placement/schema';
import { findPattern } from '#shared/project/antennas';
import type { BaseStation, MountedAntenna } from '#shared/project/items';
import { baseStationsOf, withBaseStations, type Cell } from '#shared/project/scenario';
import { isDirectional } from '../aim';
import type { Session } from '../session';

const AROUND_DEG = Array.from({ length: 17 }, (_, at) => 20 * (at + 1));
const FINE_TURNS_DEG = [-10, -5, 5, 10];
const TILTS_DEG = [-4, -2, -1, 1, 2, 4];
const MOST_TILT_DEG = 15;
const ROUNDS = 2;
/** Sending someone up the mast has to gain at least this much of a home. */
const LEAST_GAIN = 0.25;

function canBeAimed(cell: Cell, { locked, antenna }: BaseStation): boolean {
  return !locked && isDirectional(findPattern(cell, antenna?.id));
}

export function canReaim(cell: Cell): boolean {
  return baseStationsOf(cell).some((station) => canBeAimed(cell, station));
}

async function reaimed(
  session: Session,
  start: Cell,
  rules: SiteRules,
  shareOfStage: number,
): Promise<{ cell: Cell; merit: number }> {
  let best = { cell: start, merit: await session.run('aimMerit', { cell: start, rules }) };

  async function tryAims(index: number, changes: { turnDeg?: number; dipDeg?: number }[]): Promise<void> {
    const stations = baseStationsOf(best.cell);
    const { id, azimuthDeg, tiltDeg } = stations[index].antenna as MountedAntenna;
    const cells = changes
      .map(({ turnDeg = 0, dipDeg = 0 }) => ({
        id,
        azimuthDeg: (azimuthDeg + turnDeg + 720) % 360,
        tiltDeg: tiltDeg + dipDeg,
      }))
      .filter((antenna) => Math.abs(antenna.tiltDeg) <= Math.max(MOST_TILT_DEG, Math.abs(tiltDeg)))
      .map((antenna) =>
        withBaseStations(
          best.cell,
          stations.map((each, at) => (at === index ? { ...each, antenna } : each)),
        ),
      );
    const merits = await Promise.all(cells.map((cell) => session.run('aimMerit', { cell, rules })));
    const merit = Math.max(...merits);
    if (merit >= best.merit + LEAST_GAIN) best = { cell: cells[merits.indexOf(merit)], merit };
  }

  const movable = baseStationsOf(start).flatMap((station, index) => (canBeAimed(start, station) ? [index] : []));
  for (let round = 0, before: Cell | undefined; round < ROUNDS && before !== best.cell; round++) {
    before = best.cell;
    for (const index of movable) {
      await tryAims(
        index,
        AROUND_DEG.map((turnDeg) => ({ turnDeg })),
      );
      await tryAims(
        index,
        TILTS_DEG.map((dipDeg) => ({ dipDeg })),
      );
      await tryAims(
        index,
        FINE_TURNS_DEG.map((turnDeg) => ({ turnDeg })),
      );
      session.advance(shareOfStage / ROUNDS / movable.length);
    }
  }
  return best;
}

/** Of the plans that turning helps, the one that then serves most. */
export async function bestReaimed(session: Session, starts: Cell[], rules: SiteRules): Promise<Cell | undefined> {
  const all = await Promise.all(starts.map((start) => reaimed(session, start, rules, 1 / starts.length)));
  return all.filter(({ cell }, at) => cell !== starts[at]).sort((a, b) => b.merit - a.merit)[0]?.cell;
}

/** Without the unlocked relay that is missed least, if there is one. */
export async function withoutWeakestRelay(session: Session, start: Cell, rules: SiteRules): Promise<Cell> {
  const cells = start.relays
    .filter(({ locked }) => !locked)
    .map((shed) => ({ ...start, relays: start.relays.filter((relay) => relay !== shed) }));
  const merits = await Promise.all(cells.map((cell) => session.run('aimMerit', { cell, rules })));
  return cells[merits.indexOf(Math.max(...merits))] ?? start;
}
