import { describe, expect, test } from 'vitest';
import { LiveSession, type LiveRuns } from '#renderer/live/session';
import { CancelledError } from '#shared/errors';
import { referenceProject } from '#shared/examples/reference';
import { cellOf, type Cell } from '#shared/project/scenario';
import type { LiveRequest } from '#worker/live/jobs';
import type { JobRunner } from '#worker/pool/pool';

const project = referenceProject(1);
const start = cellOf(project, project.scenarios[0]);
const relayAt = (xM: number): Cell => ({ ...start, relays: [{ ...start.relays[0], xM }] });

/** A session whose jobs finish only when the test says so. Each drop records its own index as its utility. */
function rig({ drops = 8, dropMs = 1 } = {}) {
  const jobs: (LiveRequest & { signal: AbortSignal; finish(): void; fail(error: Error): void })[] = [];
  const run = (_name: string, request: LiveRequest, signal: AbortSignal) =>
    new Promise((resolve, fail) => {
      const solved = Array.from({ length: request.dropCount }, (_, at) => ({
        utility: request.firstDrop + at,
        elapsedMs: dropMs,
      }));
      signal.addEventListener('abort', () => fail(new CancelledError()));
      jobs.push({ ...request, signal, fail, finish: () => resolve(solved) });
    });
  const told: LiveRuns[] = [];
  const session = new LiveSession({ size: 1, run } as JobRunner, (runs) => told.push(runs));
  const tick = () => new Promise((resolve) => setTimeout(resolve));
  const next = async () => {
    jobs.shift()!.finish();
    await tick();
  };
  return {
    session,
    jobs,
    told,
    tick,
    next,
    edit: (cell: Cell, inGesture = false) => session.update({ cell, seed: 1, drops, inGesture }, true),
    async drain() {
      while (jobs.length > 0) await next();
    },
  };
}

describe('live session', () => {
  test('solves a few drops, then the same ones with no relays, then more', async () => {
    const { session, jobs, edit, next } = rig();
    edit(start);
    const order = [];
    for (; jobs.length > 0; await next())
      order.push([jobs[0].cell.relays.length, jobs[0].firstDrop, jobs[0].dropCount]);
    expect(order).toEqual([
      [1, 0, 4],
      [0, 0, 4],
      [1, 4, 4],
      [0, 4, 4],
    ]);
    expect(session.runs!.now.drops.map(({ utility }) => utility)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(session.runs!.withoutRelays!.cell.radio.allowDirect).toBe(true);
    expect(session.refining).toBe(false);
  });

  test('an edit cancels outdated work, and the layout before it catches up on the same drops', async () => {
    const { session, jobs, edit, drain } = rig();
    edit(start);
    edit(relayAt(100));
    expect(jobs[0].signal.aborted).toBe(true);
    await drain();
    const { now, before } = session.runs!;
    expect([now.cell, now.drops.length, before!.cell, before!.drops.length]).toEqual([relayAt(100), 8, start, 8]);
  });

  test('a drag is compared with where it began, shows figures on the way and skips steps that it has passed', async () => {
    const { session, jobs, told, edit, next, drain } = rig();
    edit(start);
    await drain();
    edit(start, true);
    for (const xM of [100, 200, 300]) edit(relayAt(xM), true);
    expect(jobs.map(({ signal }) => signal.aborted)).toEqual([false]);
    await next();
    expect([told.at(-1)!.now.cell, told.at(-1)!.now.drops.length]).toEqual([relayAt(100), 4]);
    expect(jobs[0].cell).toEqual(relayAt(300));
    edit(relayAt(300));
    await drain();
    expect(session.runs!.before!.cell).toBe(start);
  });

  test('the first step of a drag does not wait for older work, whose late answer is not counted twice', async () => {
    const { session, jobs, edit, next, drain } = rig();
    edit(start);
    await next();
    await next();
    edit(relayAt(100), true);
    const [older, first] = jobs.splice(0);
    expect([older.signal.aborted, first.cell]).toEqual([false, relayAt(100)]);
    jobs.push(first);
    edit(relayAt(100));
    await drain();
    jobs.push(older);
    await drain();
    expect(session.runs!.before!.drops.map(({ utility }) => utility)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  test('while it yields, a layout gets its first drops and their comparison, and the rest afterwards', async () => {
    const { session, edit, drain } = rig();
    session.setYielding(true);
    edit(start);
    await drain();
    expect([session.runs!.now.drops.length, session.runs!.withoutRelays!.drops.length]).toEqual([4, 4]);
    session.setYielding(false);
    await drain();
    expect(session.runs!.now.drops).toHaveLength(8);
  });

  test('asking for fewer drops takes effect at once, even under a job in progress', async () => {
    const { session, edit, next, drain } = rig();
    edit(start);
    await next();
    await next();
    session.update({ cell: start, seed: 1, drops: 2, inGesture: false }, true);
    await drain();
    expect(session.runs!.now.drops.map(({ utility }) => utility)).toEqual([0, 1]);
    expect(session.runs!.withoutRelays!.drops).toHaveLength(2);
  });

  test('undoing and renaming need no work', async () => {
    const { session, jobs, edit, drain } = rig();
    for (const cell of [start, relayAt(100)]) {
      edit(cell);
      await drain();
    }
    edit(start);
    edit({ ...start, name: 'Other', relays: [{ ...start.relays[0], name: 'Mast', locked: true }] });
    expect([jobs.length, session.runs!.now.drops.length]).toEqual([0, 8]);
    expect(session.runs!.before!.cell).toEqual(relayAt(100));
  });

  test('a slow cell stops at a few drops, and a hidden view at none', async () => {
    const { session, jobs, edit, drain } = rig({ dropMs: 10_000 });
    session.setPaused(true);
    edit(start);
    expect(jobs).toEqual([]);
    session.setPaused(false);
    await drain();
    expect(session.runs!.now.drops).toHaveLength(4);
  });

  test('a failed job is reported once, and can be tried again', async () => {
    const { session, jobs, edit, tick, drain } = rig();
    edit(start);
    jobs.shift()!.fail(new Error('A worker stopped.'));
    await tick();
    expect([session.runs!.now.fault, jobs.length]).toEqual(['A worker stopped.', 0]);
    session.retry();
    await drain();
    expect([session.runs!.now.fault, session.runs!.now.drops.length]).toEqual([null, 8]);
  });

  test.each([
    [[], /no users/],
    [['light', 'heavy'].map((classId) => ({ classId, count: 6000 })), /12,000 users, and the limit is 10,000/],
  ])('a cell that cannot be solved says why without asking a worker', (spreadCounts, message) => {
    const { session, jobs, edit } = rig();
    edit({ ...start, spreadCounts });
    expect(session.runs!.now.fault).toMatch(message);
    expect(jobs).toEqual([]);
  });
});
