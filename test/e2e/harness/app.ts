import { expect, type BrowserContext, type Page } from '@playwright/test';
import type axe from 'axe-core';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { EXAMPLES, type ExampleId } from '#shared/examples/examples';
import { readProject, serialiseProject } from '#shared/files/project-file';
import type { Project } from '#shared/project/project';
import type { DesktopDriver } from './desktop';
import type { Action, Driver } from './driver';

export interface TestFile {
  name: string;
  content: string | Uint8Array;
}

/** The running app, handled alike in both hosts. */
export class App {
  page!: Page;
  /** Console errors and warnings, uncaught errors and network requests. Any that is not allowed fails the test. */
  private readonly problems: string[] = [];
  private readonly allowed: RegExp[] = [];
  private readonly allowedOrigins: string[];

  constructor(
    readonly host: 'browser' | 'desktop',
    private readonly driver: Driver,
    /** The test's own folder, where saved files go. */
    readonly folder: string,
    ownUrl: string,
  ) {
    this.allowedOrigins = [ownUrl, 'data:', 'blob:'];
  }

  get desktop() {
    if (this.host !== 'desktop') throw new Error('Tag this test @desktop-only.');
    return this.driver as DesktopDriver;
  }

  async start() {
    this.page = await this.driver.start((context) => this.watch(context));
    this.page.setDefaultTimeout(30_000);
    await this.page.getByRole('main', { includeHidden: true }).waitFor();
    return this.page;
  }

  /** Kills the app and starts it again. The old page is gone: use the one that this returns. */
  async crashAndRestart() {
    await this.driver.kill();
    return this.start();
  }

  killWorkers = () => this.driver.killWorkers();

  /** Waits until the text is in what the app keeps between runs. */
  remembered = (text: string) => expect.poll(() => this.driver.storage()).toContain(text);

  forgotten = (text: string) => expect.poll(() => this.driver.storage()).not.toContain(text);

  write({ name, content }: TestFile) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  /** Opens an example or a project through File > Open, and resolves with the file's path. */
  async open(what: ExampleId | Project, name = 'plan.relayplan') {
    const project = typeof what === 'string' ? EXAMPLES[what].create() : what;
    const path = this.write({ name, content: serialiseProject(project, name) });
    await this.pickFile(path, () => this.page.keyboard.press('ControlOrMeta+o'));
    await expect(this.page).toHaveTitle(`${name} – Relay Planner`);
    return path;
  }

  /** Answers the file picker that the action opens. */
  pickFile(file: string | TestFile, action: Action) {
    return this.driver.pick(typeof file === 'string' ? file : this.write(file), action);
  }

  /** The file that the action saves or downloads. */
  async savedFile(action: Action) {
    const path = await this.driver.saved(action);
    return { path, name: basename(path), bytes: readFileSync(path) };
  }

  /** Saves, and reads the project back: the way to see what the interface has done to it. */
  async savedProject() {
    const { bytes, name } = await this.savedFile(() => this.page.keyboard.press('ControlOrMeta+s'));
    await expect(this.page).not.toHaveTitle(/^•/);
    return readProject(bytes, name);
  }

  /** Drags a file from the desktop to the middle of the window, and lets go. */
  async dropFile(file: string | TestFile) {
    const data = { items: [], files: [typeof file === 'string' ? file : this.write(file)], dragOperationsMask: 1 };
    const at = await this.page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 }));
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, data, ...at });
    }
    await session.detach();
  }

  /** Fails on any serious or critical axe violation in what is shown now. */
  async expectAccessible() {
    await this.page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
    const violations = await this.page.evaluate(async () => {
      // Colours in the middle of a fade would be judged for contrast.
      const ending = document.getAnimations().filter((each) => each.effect?.getComputedTiming().endTime !== Infinity);
      await Promise.allSettled(ending.map((each) => each.finished));
      const checker = (window as unknown as { axe: typeof axe }).axe;
      return (await checker.run({ resultTypes: ['violations'], preload: false })).violations;
    });
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
    ).toEqual([]);
  }

  allowRequests(origin: string) {
    this.allowedOrigins.push(`${new URL(origin).origin}/`);
  }

  allowConsole(pattern: RegExp) {
    this.allowed.push(pattern);
  }

  unexpectedProblems() {
    return this.problems.filter((problem) => !this.allowed.some((pattern) => pattern.test(problem)));
  }

  private watch(context: BrowserContext) {
    context.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) this.problems.push(`console: ${message.text()}`);
    });
    context.on('weberror', (error) => this.problems.push(`uncaught: ${error.error().stack}`));
    context.on('request', (request) => {
      const url = request.url();
      if (!this.allowedOrigins.some((origin) => url.startsWith(origin))) this.problems.push(`request: ${url}`);
    });
  }
}
