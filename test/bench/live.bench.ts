// The live targets, in Chromium against the built interface: `npm run bench -- live`. Add `desktop` for Electron.
import type { Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { referenceProject } from '#shared/examples/reference';
import { pointAt } from '#shared/geo/plane';
import type { Project } from '#shared/project/project';
import { App } from '../e2e/harness/app';
import { startStage } from '../e2e/harness/stage';
import { MapPage } from '../e2e/map-page';
import { median, quantile, report } from './measure';

const EDITS = 20;
const DRAG_STEPS = 240;

/** Points that fill a disc evenly. */
function sunflower(count: number, radiusM: number) {
  return Array.from({ length: count }, (_, index) =>
    pointAt({ xM: 0, yM: 0 }, radiusM * Math.sqrt((index + 0.5) / count), index * 137.508),
  );
}

/** Half of the 500 users are fixed, so that they are in the contents list as well as on the map. */
function crowdedProject() {
  const project = referenceProject(12);
  const fixedUsers = sunflower(250, 990).map((at, index) => ({
    id: `user-${index}`,
    name: `Customer ${index}`,
    locked: false,
    ...at,
    heightM: 2,
    classId: index < 2 ? 'guaranteed' : 'medium',
  }));
  return {
    ...project,
    scenarios: [{ ...project.scenarios[0], fixedUsers, spreadCounts: [{ classId: 'light', count: 250 }] }],
  };
}

function importedProject() {
  const candidates = sunflower(50_000, 1000).map((at, index) => ({
    id: `site-${index}`,
    name: `Site ${index}`,
    locked: false,
    ...at,
    heightM: 10,
    cost: 1,
  }));
  return { ...referenceProject(), candidates };
}

/** From the next key press to the frame in which the strip, and then the coverage, is current again. */
function timeNextEdit(page: Page) {
  return page.evaluateHandle(() => {
    const pressed = new Promise<number>((resolve) =>
      addEventListener('keydown', (event) => resolve(event.timeStamp), { capture: true, once: true }),
    );
    const currentAgain = (label: string) =>
      new Promise<number>((resolve) => {
        const region = document.querySelector(`[aria-label="${label}"]`)!;
        const observer = new MutationObserver(() => {
          if (region.getAttribute('aria-busy') === 'true') return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        });
        observer.observe(region, { attributeFilter: ['aria-busy'] });
      });
    return { times: Promise.all([pressed, currentAgain('Live results'), currentAgain('Layers')]) };
  });
}

async function editLatency(page: Page, project: Project) {
  const map = new MapPage(page);
  await map.settled();
  await map.click(project.scenarios[0].relays[0]);
  const figuresMs: number[] = [];
  const coverageMs: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    // Every other edit comes while the figures are still being refined. Each makes a layout not seen before.
    if (edit % 2 === 0) await map.settled();
    const timer = await timeNextEdit(page);
    await page.keyboard.press('ArrowUp');
    const [pressed, figures, coverage] = await timer.evaluate(({ times }) => times);
    figuresMs.push(figures - pressed);
    coverageMs.push(coverage - pressed);
  }
  for (const [label, times, atMost] of [
    ['first figures', figuresMs, 150],
    ['coverage', coverageMs, 300],
  ] as const) {
    report(`Reference cell, edit to ${label}, median of ${EDITS}`, median(times), 'ms', { atMost });
    report(`Reference cell, edit to ${label}, slowest`, quantile(times, 1), 'ms', { atMost });
  }
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

/** Resolves with a function that stops the trace and gives its events. */
async function startTracing(page: Page) {
  const session = await page.context().newCDPSession(page);
  const chunks: TraceEvent[][] = [];
  session.on('Tracing.dataCollected', ({ value }) => chunks.push(value as never));
  await session.send('Tracing.start', { traceConfig: { includedCategories: ['toplevel', '__metadata'] } });
  return async () => {
    const complete = new Promise((resolve) => session.once('Tracing.tracingComplete', resolve));
    await Promise.all([session.send('Tracing.end'), complete]);
    return chunks.flat();
  };
}

/** Every task of the page's main thread, from Chromium's trace, as a relay is grabbed, dragged about and let go. */
async function dragTasks(page: Page, project: Project, label: string, atMost?: number) {
  const map = new MapPage(page);
  await map.strip.getByText(/\d drops?/).waitFor({ timeout: 120_000 });
  const [relay] = project.scenarios[0].relays;
  const [x, y] = await map.pixel(relay);
  const radiusPx = x - (await map.pixel({ xM: 0, yM: 0 }))[0];

  const stopTracing = await startTracing(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (let step = 1; step <= DRAG_STEPS; step++) {
    const angle = (1.5 * Math.PI * step) / DRAG_STEPS;
    await page.mouse.move(x + radiusPx * (Math.cos(angle) - 1), y - 0.8 * radiusPx * Math.sin(angle));
  }
  await page.mouse.up();
  await map.strip.getByText(/\d drops?/).waitFor({ timeout: 120_000 });
  const events = await stopTracing();
  if (!(await page.title()).startsWith('•')) throw new Error('The drag did not move the relay.');

  const mains = new Set(
    events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ pid, tid }) => `${pid} ${tid}`),
  );
  const tasks = events.filter(
    ({ name, pid, tid }) => name === 'ThreadControllerImpl::RunTask' && mains.has(`${pid} ${tid}`),
  );
  if (tasks.length < DRAG_STEPS) throw new Error('The trace holds too few main-thread tasks.');
  const longestMs = (key: 'dur' | 'tdur') => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  report(`${label}, longest main-thread task of a drag`, longestMs('dur'), 'ms', { atMost });
  report(`${label}, the same in processor time`, longestMs('tdur'), 'ms');
  report(`${label}, tasks over 50 ms in ${DRAG_STEPS} steps`, tasks.filter(({ dur = 0 }) => dur > 50_000).length, '');
}

const CASES: [() => Project, (page: Page, project: Project) => Promise<void>][] = [
  [referenceProject, editLatency],
  [crowdedProject, (page, project) => dragTasks(page, project, '12 relays and 500 users', 50)],
  [importedProject, (page, project) => dragTasks(page, project, '50,000 candidate sites')],
];

const kind = process.argv.includes('desktop') ? 'desktop' : 'browser';
const stage = await startStage(kind);
for (const [create, measure] of CASES) {
  const folder = mkdtempSync(join(tmpdir(), 'relayplan-bench-'));
  const driver = await stage.driverIn(folder, folder);
  try {
    const [app, project] = [new App(kind, driver, folder, stage.url), create()];
    const page = await app.start();
    await app.open(project);
    await measure(page, project);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await driver.dispose();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
await stage.stop();
