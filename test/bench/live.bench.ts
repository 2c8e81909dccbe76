// The live targets, in Chromium against the built interface: `npm run bench -- live`. Add `desktop` for Electron,
// and words from a case's name to run it alone.
import type { Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hillsProject } from '#shared/examples/hills';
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

/** The hills with their three relays, and homes all over them. Without plans, all of them are in every drop. */
function hillyProject(homes: number, withPlans = true): Project {
  const project = hillsProject();
  const [, scenario] = project.scenarios;
  const fixedUsers = sunflower(homes, 4000).map((at, index) => ({
    ...scenario.fixedUsers[0],
    id: `user-${index}`,
    name: `Home ${index}`,
    ...at,
  }));
  const classes = project.classes.map(({ plan, ...rest }) => (withPlans ? { ...rest, plan } : rest));
  return { ...project, classes, scenarios: [{ ...scenario, fixedUsers }] };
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

/** From the next key press or move of the mouse to the frame in which the strip, and then the coverage, is current again. */
function timeNextEdit(page: Page, input: 'keydown' | 'pointermove') {
  return page.evaluateHandle((input) => {
    const pressed = new Promise<number>((resolve) =>
      addEventListener(input, (event) => resolve(event.timeStamp), { capture: true, once: true }),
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
  }, input);
}

async function editLatency(page: Page, project: Project, name: string) {
  const map = new MapPage(page);
  await map.settled();
  await map.click(project.scenarios[0].relays[0]);
  const times: number[][] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    // Every other edit comes while the figures are still being refined. Each makes a layout not seen before.
    if (edit % 2 === 0) await map.settled();
    const timer = await timeNextEdit(page, 'keydown');
    await page.keyboard.press('ArrowUp');
    times.push(await timer.evaluate(({ times }) => times));
  }
  reportLatency(`${name}, edit`, times, true);
}

/** Each step of one long drag, from the move of the mouse. */
async function dragLatency(page: Page, project: Project, name: string) {
  const map = new MapPage(page);
  await map.strip.getByText(/\d drops?/).waitFor({ timeout: 120_000 });
  await map.layers.and(page.locator('[aria-busy="false"][data-draft="false"]')).waitFor({ timeout: 120_000 });
  const [x, y] = await map.pixel(project.scenarios[0].relays[0]);
  await page.mouse.move(x, y);
  await page.mouse.down();
  const times: number[][] = [];
  for (let step = 1; step <= EDITS; step++) {
    const timer = await timeNextEdit(page, 'pointermove');
    await page.mouse.move(x + 10 + 5 * step, y - 2 * step);
    times.push(await timer.evaluate(({ times }) => times));
  }
  await page.mouse.up();
  reportLatency(`${name}, drag`, times, false);
}

function reportLatency(name: string, times: number[][], holdsForSlowest: boolean) {
  for (const [label, column, atMost] of [
    ['figures', 1, 150],
    ['coverage', 2, 300],
  ] as const) {
    const delaysMs = times.map((row) => row[column] - row[0]);
    report(`${name} to ${label}, median of ${EDITS}`, median(delaysMs), 'ms', { atMost });
    report(`${name} to ${label}, slowest`, quantile(delaysMs, 1), 'ms', holdsForSlowest ? { atMost } : {});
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

const smoothDrag = (page: Page, project: Project, name: string) => dragTasks(page, project, name, 50);
const CASES: [string, () => Project, (page: Page, project: Project, name: string) => Promise<void>][] = [
  ['Reference cell', referenceProject, editLatency],
  ['Terrain, 200 homes', () => hillyProject(200), dragLatency],
  ['Terrain, 200 users all active', () => hillyProject(200, false), dragLatency],
  ['12 relays and 500 users', crowdedProject, smoothDrag],
  ['Terrain, 500 homes', () => hillyProject(500), smoothDrag],
  ['50,000 candidate sites', importedProject, dragTasks],
];
const words = process.argv.slice(2).filter((word) => word !== 'desktop');

const kind = process.argv.includes('desktop') ? 'desktop' : 'browser';
const stage = await startStage(kind);
for (const [name, create, measure] of CASES) {
  if (!words.every((word) => name.includes(word))) continue;
  const folder = mkdtempSync(join(tmpdir(), 'relayplan-bench-'));
  const driver = await stage.driverIn(folder, folder);
  try {
    const [app, project] = [new App(kind, driver, folder, stage.url), create()];
    const page = await app.start();
    await app.open(project);
    await measure(page, project, name);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
  await driver.dispose();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
await stage.stop();
