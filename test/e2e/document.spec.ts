import type { Page } from '@playwright/test';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXAMPLES } from '#shared/examples/examples';
import { serialiseProject } from '#shared/files/project-file';
import { startServing } from '../helpers/cli';
import { expect, test } from './fixtures';

const both = { tag: '@desktop' };
const desktopOnly = { tag: '@desktop-only' };

const radiusField = (page: Page) => page.getByRole('textbox', { name: 'Cell radius' });
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
const radiusIn = (path: string) => JSON.parse(readFileSync(path, 'utf8')).scenarios[0].cellRadiusM;
const fileOf = (example: keyof typeof EXAMPLES, name = `${example}.relayplan`) => ({
  name,
  content: serialiseProject(EXAMPLES[example].create(), name),
});

async function setRadius(page: Page, radiusM: number) {
  await radiusField(page).fill(String(radiusM));
  await radiusField(page).press('Enter');
  await expect(page).toHaveTitle(/^• /);
}

test('New and Open ask about unsaved work first', both, async ({ app, page }) => {
  await app.open('reference');
  await setRadius(page, 777);
  await page.keyboard.press('ControlOrMeta+n');
  await expect(page.getByRole('dialog')).toContainText('“plan.relayplan” has changes');
  await app.expectAccessible();
  await answer(page, 'Cancel');
  await expect(radiusField(page)).toHaveValue('777');

  await app.pickFile(fileOf('villages'), () => page.keyboard.press('ControlOrMeta+o'));
  const saved = await app.savedFile(() => answer(page, 'Save'));
  expect(radiusIn(saved.path)).toBe(777);
  await expect(page).toHaveTitle(/^villages\.relayplan/);

  await setRadius(page, 888);
  await page.keyboard.press('ControlOrMeta+n');
  await answer(page, 'Don’t Save');
  await expect(page).toHaveTitle(`${EXAMPLES.blank.create().name} – Relay Planner`);
});

test('a damaged or newer project is refused, and changes nothing', both, async ({ app, page }) => {
  await app.open('reference');
  await setRadius(page, 777);
  await app.dropFile({ name: 'cut.relayplan', content: fileOf('blank').content.slice(0, 300) });
  await expect(page.getByText(/cut\.relayplan, line \d+, column \d+: .*truncated/)).toBeVisible();

  const content = '{"format": "relayplan-project", "version": 99}';
  const newer = app.write({ name: 'newer.relayplan', content });
  await app.pickFile(newer, () => page.keyboard.press('ControlOrMeta+o'));
  await expect(page.getByText(/newer version of Relay Planner/)).toBeVisible();
  expect((await app.savedProject()).scenarios[0].cellRadiusM).toBe(777);
  expect(readFileSync(newer, 'utf8')).toBe(content);
});

test('a dropped project opens, and is a recent one after a restart', both, async ({ app, page }) => {
  await app.dropFile(fileOf('villages'));
  await expect(page).toHaveTitle(/^villages\.relayplan/);
  await app.remembered('villages.relayplan');
  const restarted = await app.crashAndRestart();
  await restarted.getByRole('button', { name: /villages\.relayplan/ }).click();
  await expect(restarted).toHaveTitle(/^villages\.relayplan/);
});

test('unsaved work is offered back after a crash, until it is saved', both, async ({ app, page }) => {
  await app.open('reference');
  await setRadius(page, 777);
  await app.remembered('cellRadiusM\\":777');
  page = await app.crashAndRestart();
  await answer(page, 'Ask Next Time');

  page = await app.crashAndRestart();
  await expect(page.getByRole('dialog')).toContainText('plan.relayplan');
  await answer(page, 'Recover');
  await expect(page).toHaveTitle(/^• plan\.relayplan/);
  expect((await app.savedProject()).scenarios[0].cellRadiusM).toBe(777);
  await app.forgotten('cellRadiusM\\":777');

  await app.crashAndRestart();
  await app.open('blank');
});

test('a browser asks before it leaves unsaved work, and another tab leaves it alone', async ({ app, page }) => {
  await app.open('reference');
  await setRadius(page, 777);
  await app.remembered('cellRadiusM\\":777');
  const second = await page.context().newPage();
  await second.goto(page.url());
  // This waits its turn behind any offer of a draft.
  await second.locator('[data-example=blank]').click();
  await expect(radiusField(second)).toBeVisible();

  await second.close();

  const asked: string[] = [];
  page.on('dialog', (dialog) => {
    asked.push(dialog.type());
    void dialog.accept();
  });
  await page.reload();
  expect(asked).toEqual(['beforeunload']);
  await answer(page, 'Recover');
  await expect(radiusField(page)).toHaveValue('777');
});

test('recovered work opens at the scenario that was being edited', both, async ({ app, page }) => {
  await app.open('villages');
  await page.getByRole('button', { name: 'Ring of three', exact: true }).click();
  await setRadius(page, 2777);
  await app.remembered('cellRadiusM\\":2777');
  page = await app.crashAndRestart();
  await answer(page, 'Recover');
  await expect(radiusField(page)).toHaveValue('2777');
});

test('the browser opens the project named on the command line', { tag: '@browser-only' }, async ({ app, page }) => {
  test.skip(process.platform !== 'linux', 'Other systems always have a display.');
  const path = app.write(fileOf('villages', 'Zürich.relayplan'));
  const server = await startServing([path], { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' });
  try {
    app.allowRequests(server.url);
    await page.goto(server.url);
    await expect(page).toHaveTitle(/^Zürich\.relayplan/);
    await page.goto('about:blank');
  } finally {
    await server.stop();
  }
});

test('a file that changed on disk is not overwritten without asking', desktopOnly, async ({ app, page }) => {
  const path = await app.open('reference');
  await setRadius(page, 777);
  writeFileSync(path, 'a colleague’s version');
  await page.keyboard.press('ControlOrMeta+s');
  await answer(page, 'Cancel');
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(readFileSync(path, 'utf8')).toBe('a colleague’s version');

  await page.keyboard.press('ControlOrMeta+s');
  await app.savedFile(() => answer(page, 'Overwrite'));
  await expect(page).toHaveTitle(/^plan/);
  await setRadius(page, 888);
  expect((await app.savedProject()).scenarios[0].cellRadiusM).toBe(888);
});

test('a failed save says why, and the work stays open', desktopOnly, async ({ app, page }) => {
  const path = await app.open('reference');
  await setRadius(page, 777);
  rmSync(path);
  mkdirSync(path);
  await app.desktop.closeWindow();
  await answer(page, 'Save');
  await expect(page.getByText(/cannot be written: it is a folder\. Your work is still open/)).toBeVisible();

  await app.desktop.answerSaveDialog(join(app.folder, 'elsewhere'));
  const saved = await app.savedFile(() => app.desktop.chooseFromMenu('file.saveAs'));
  expect([saved.name, radiusIn(saved.path)]).toEqual(['elsewhere.relayplan', 777]);
});

test('closing asks, counts what is being typed, and remembers the window', desktopOnly, async ({ app, page }) => {
  const path = await app.open('reference');
  const size = () => app.desktop.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  await app.desktop.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1111, 700));
  await expect.poll(size).toEqual([1111, 700]);
  await radiusField(page).fill('777');
  await app.desktop.closeWindow();
  await answer(page, 'Cancel');

  await app.desktop.closeWindow();
  await app.desktop.endedBy(() => answer(page, 'Save'));
  expect(radiusIn(path)).toBe(777);

  page = await app.start();
  expect(await size()).toEqual([1111, 700]);
  const recents = await app.desktop.electron.evaluate(({ Menu }) => {
    const { items } = Menu.getApplicationMenu()!.getMenuItemById('recents')!.submenu!;
    items[0].click();
    return items.map(({ label }) => label);
  });
  expect(recents[0]).toBe('plan.relayplan');
  await expect(radiusField(page)).toHaveValue('777');

  await setRadius(page, 888);
  await app.remembered('cellRadiusM\\":888');
  await app.desktop.closeWindow();
  await app.desktop.endedBy(() => answer(page, 'Don’t Save'));
  await app.forgotten('cellRadiusM\\":888');
  expect(radiusIn(path)).toBe(777);
});

test('a file from the desktop opens, also when the app is already running', desktopOnly, async ({ app }) => {
  app.desktop.extraArgs = [app.write(fileOf('villages'))];
  const page = await app.crashAndRestart();
  await expect(page).toHaveTitle(/^villages\.relayplan/);

  app.write(fileOf('urban', 'Zürich West.relayplan'));
  expect(await app.desktop.launchAgain('Zürich West.relayplan')).toBe(0);
  await expect(page).toHaveTitle(/^Zürich West\.relayplan/);

  const path = app.write(fileOf('blank'));
  await app.desktop.electron.evaluate(({ app }, path) => app.emit('open-file', { preventDefault() {} }, path), path);
  await expect(page).toHaveTitle(/^blank\.relayplan/);
});

test('Ctrl+C in the terminal ends the app, and its work is offered back', desktopOnly, async ({ app, page }) => {
  test.skip(process.platform === 'win32', 'Windows has no process groups to signal.');
  await app.open('reference');
  await setRadius(page, 777);
  await app.remembered('cellRadiusM\\":777');
  await app.desktop.endedBy(async () => process.kill(-app.desktop.electron.process().pid!, 'SIGINT'));
  await expect((await app.start()).getByRole('dialog')).toContainText('Recover unsaved work?');
});

test('a page that crashes comes back and offers its work', desktopOnly, async ({ app, page }) => {
  await app.open('reference');
  await setRadius(page, 777);
  await app.remembered('cellRadiusM\\":777');
  // Playwright cannot follow a page through a crash, so the main process reads it.
  const shown = await app.desktop.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    return webContents.executeJavaScript(`new Promise((resolve) => setInterval(() => {
      const dialog = document.querySelector('[role=dialog]');
      if (dialog) resolve(dialog.textContent);
    }, 50))`);
  });
  expect(shown).toContain('Recover unsaved work?');
});
