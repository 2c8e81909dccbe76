import { isCancelled, messageOf } from '#shared/errors';
import { activeRelays, baseStationsOf, hasSubscribers, usersPerDrop, type Cell } from '#shared/project/scenario';
import type { DropFigures } from '#worker/live/figures';
import type { JobRunner } from '#worker/pool/pool';
import { assertDropFits } from '#worker/radio/drop';
import { sameRadio, servedDirect } from './same-radio';

/** The drops solved so far for one layout, from drop 0 on. */
export interface Run {
  cell: Cell;
  seed: number;
  drops: DropFigures[];
  fault: string | null;
}

export interface LiveRuns {
  now: Run;
  /** The layout before the last edit. */
  before: Run | null;
  /** The same cell served direct, when it has relays. */
  withoutRelays: Run | null;
  /**
   * The same cell with one more dB at the probed node. The allocator's price of power is no guide to that: it holds at
   * the margin, with the same guarantees served, and leaves out what the other cells hear.
   */
  withOneMoreDb: Run | null;
}

export interface LiveSettings {
  cell: Cell;
  seed: number;
  /** The study's count, so that the figures end up as those of the comparison. */
  drops: number;
  inGesture: boolean;
  /** The base station or relay whose figures are on show. */
  probedNodeId?: string;
}

const FEW_DROPS = 4;
const MOST_DROPS = 200;
/** A job is kept this short so that the next edit finds a worker free. */
const JOB_MS = 30;
/** Refining stops once a layout has had a few drops and this much work. */
const REFINE_MS = 15_000;
/** Enough for undo and redo to answer at once. */
const KEPT_RUNS = 12;

/** Null unless the node is one of the cell's, and switched on. */
function withOneMoreDbAt(cell: Cell, nodeId: string | undefined): Cell | null {
  if (![...baseStationsOf(cell), ...activeRelays(cell)].some(({ id }) => id === nodeId)) return null;
  const raise = <Node extends { id: string; powerDbm: number }>(node: Node): Node =>
    node.id === nodeId ? { ...node, powerDbm: node.powerDbm + 1 } : node;
  const { baseStation, moreBaseStations, relays } = cell;
  return {
    ...cell,
    baseStation: raise(baseStation),
    ...(moreBaseStations && { moreBaseStations: moreBaseStations.map(raise) }),
    relays: relays.map(raise),
  };
}

/** Decides which drops to solve next, one job at a time, as the plan is edited. */
export class LiveSession {
  runs: LiveRuns | null = null;
  private settings: LiveSettings | null = null;
  private kept: Run[] = [];
  private job: { run: Run; abort: AbortController } | null = null;
  private gestureHasEdited = false;
  private paused = false;
  private yielding = false;

  /** @param onChange Gets the runs that a job was started for. In a drag, those may be a step behind `runs`. */
  constructor(
    private readonly runner: JobRunner,
    private readonly onChange: (runs: LiveRuns) => void,
  ) {}

  /** @param isEdit False for another project, scenario or seed, which has no "before". */
  update(settings: LiveSettings, isEdit: boolean): void {
    const { cell, seed, inGesture, probedNodeId } = settings;
    const last = this.runs;
    const now = this.runFor(cell, seed);
    now.cell = cell;
    let before = isEdit && last ? last.before : null;
    if (isEdit && last && now !== last.now && !this.gestureHasEdited) before = last.now;
    const continuesGesture = inGesture && this.gestureHasEdited;
    this.gestureHasEdited = inGesture && (this.gestureHasEdited || now !== last?.now);

    // What relays do for subscribers is counted in homes, which takes no drops.
    const compared = activeRelays(cell).length > 0 && !hasSubscribers(cell);
    const withoutRelays = compared ? this.runFor(servedDirect(cell), seed) : null;
    const raised = inGesture ? null : withOneMoreDbAt(cell, probedNodeId);
    const withOneMoreDb = raised && this.runFor(raised, seed);
    this.runs = { now, before: before === now || before?.fault ? null : before, withoutRelays, withOneMoreDb };
    this.settings = settings;
    // Figures on more drops than are now asked for would match neither the comparison nor the next edit's.
    for (const run of [now, before, withoutRelays, withOneMoreDb]) run?.drops.splice(settings.drops);
    if (!inGesture) {
      const newest = withoutRelays ? [now, withoutRelays] : [now];
      this.kept = [...new Set([...newest, ...this.kept])].slice(0, KEPT_RUNS);
    }

    // Within a drag the job under way is left to finish, or a slow cell would show nothing until the drag ended.
    if (!continuesGesture && this.job && this.job.run !== now && now.drops.length === 0) {
      // Cancelling ends a worker that stays busy, and starting another would slow the drag that is beginning.
      if (!inGesture) this.job.abort.abort();
      this.job = null;
    }
    this.onChange(this.runs);
    this.advance();
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    this.advance();
  }

  /** While the map waits for something, a layout that has its first drops gets no more. */
  setYielding(yielding: boolean): void {
    this.yielding = yielding;
    this.advance();
  }

  retry(): void {
    if (this.settings) this.update(this.settings, true);
  }

  get refining(): boolean {
    return this.nextWork() !== null;
  }

  private runFor(cell: Cell, seed: number): Run {
    const known = [this.runs?.now, this.runs?.withoutRelays, this.runs?.withOneMoreDb, ...this.kept];
    const run = known.find((each) => each?.seed === seed && !each.fault && sameRadio(each.cell, cell));
    return run ?? { cell, seed, drops: [], fault: cellFault(cell) };
  }

  /**
   * The comparisons catch up with the layout itself before that gets more drops, so that all stand on the same ones.
   */
  private nextWork(): { run: Run; dropCount: number } | null {
    if (!this.runs || !this.settings || this.runs.now.fault) return null;
    const { now, before, withoutRelays, withOneMoreDb } = this.runs;
    const solved = now.drops.length;
    const wanted = Math.min(this.settings.drops, MOST_DROPS);
    for (const run of [before, withoutRelays, withOneMoreDb]) {
      const missing = run && !run.fault ? Math.min(solved, wanted) - run.drops.length : 0;
      if (run && missing > 0) return { run, dropCount: missing };
    }
    const spentMs = now.drops.reduce((sum, drop) => sum + drop.elapsedMs, 0);
    if (solved >= wanted || (solved >= FEW_DROPS && spentMs > REFINE_MS)) return null;
    return { run: now, dropCount: Math.min(wanted - solved, Math.max(FEW_DROPS, solved)) };
  }

  private advance(): void {
    const work = this.job || this.paused ? null : this.nextWork();
    if (!work) return;
    const runs = this.runs as LiveRuns;
    const refines = work.run === runs.now && runs.now.drops.length > 0;
    if (!(refines && this.yielding)) void this.solve(work.run, work.dropCount, runs);
  }

  private async solve(run: Run, dropCount: number, startedFor: LiveRuns): Promise<void> {
    const job = (this.job = { run, abort: new AbortController() });
    const { cell, seed } = run;
    const keepFirstWhole = this.settings?.inGesture && run === startedFor.now;
    const request = { cell, seed, firstDrop: run.drops.length, dropCount, withinMs: JOB_MS, keepFirstWhole };
    try {
      const drops = await this.runner.run('liveDrops', request, job.abort.signal);
      const stillFollows = this.job === job && run.drops.length === request.firstDrop;
      if (stillFollows) run.drops.push(...drops.slice(0, (this.settings as LiveSettings).drops - request.firstDrop));
    } catch (error) {
      if (this.job === job && !isCancelled(error)) run.fault = messageOf(error);
    }
    if (this.job !== job) return;
    this.job = null;
    const runs = this.runs as LiveRuns;
    const behind = runs.now.drops.length === 0 && !runs.now.fault && this.settings?.inGesture;
    this.onChange(behind ? startedFor : runs);
    this.advance();
  }
}

/** Why a cell has no drops to solve, if it has none. */
export function cellFault(cell: Cell): string | null {
  if (usersPerDrop(cell) === 0) return 'There are no users yet. Place one, draw a zone, or spread some over the cell.';
  try {
    assertDropFits(cell);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}
