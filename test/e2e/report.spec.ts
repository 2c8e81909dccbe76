import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { hillsProject } from '#shared/examples/hills';
import { villagesProject } from '#shared/examples/villages';
import type { Project } from '#shared/project/project';
import { runCli } from '../helpers/cli';
import { pageTexts, pdfInfo } from '../helpers/pdf';
import { expect, test } from './fixtures';

function villages(drops: number): Project {
  return { ...villagesProject(), study: { seed: 1, drops, allocators: [{ id: 'certified' }, { id: 'round-robin' }] } };
}

async function openDialog(page: Page) {
  await page.keyboard.press('ControlOrMeta+e');
  const dialog = page.getByRole('dialog', { name: 'Export PDF' });
  return { dialog, button: (name: string) => dialog.getByRole('button', { name, exact: true }) };
}

test('compares first, and exports the same report as --pdf', { tag: '@desktop' }, async ({ app, page }) => {
  const file = await app.open(villages(3));
  const { dialog, button } = await openDialog(page);
  await expect(dialog).toContainText('No comparison has been run');
  await expect(dialog.getByLabel('Title')).toBeFocused();
  await app.expectAccessible();

  await dialog.getByLabel('Title').fill('План 方案');
  await dialog.getByLabel('Author').fill('Planning office');
  await dialog.getByRole('radio', { name: 'US Letter' }).check();
  await dialog.getByLabel('Notes').fill('For the board.');
  const saved = await app.savedFile(() => button('Compare, then export').click());
  await expect(dialog).toBeHidden();
  await expect(page.getByText(`Exported ${saved.name}.`)).toBeVisible();
  expect(pdfInfo(saved.path)).toMatchObject({ Title: 'План 方案', 'Page size': expect.stringContaining('letter') });

  const fromCli = `${saved.path}.cli.pdf`;
  const words = ['--title', 'План 方案', '--author', 'Planning office', '--notes', 'For the board.'];
  expect(runCli(['compare', file, ...words, '--paper', 'letter', '--pdf', fromCli]).status).toBe(0);
  // Run times differ from run to run, and they stand in the comparison's pages alone.
  const timeless = (path: string) => pageTexts(path).filter((text) => !/Run time (?!The time)/.test(text));
  expect(timeless(saved.path).length).toBeGreaterThan(3);
  expect(timeless(saved.path)).toEqual(timeless(fromCli));
  expect((await app.savedProject()).report).toMatchObject({ notes: 'For the board.', paper: 'letter' });
});

test('says when results are outdated, and shows the report’s warnings', async ({ app, page }) => {
  const file = app.write({ name: 'run.relayplan', content: JSON.stringify(villages(2)) });
  expect(runCli(['compare', file, '--out', file]).status).toBe(0);
  const project: Project = JSON.parse(readFileSync(file, 'utf8'));
  project.scenarios[1].relays[0].xM += 100;
  project.scenarios[1].name = 'حلقة';
  await app.open(project);

  const { dialog, button } = await openDialog(page);
  await expect(dialog).toContainText('The comparison is outdated');
  const saved = await app.savedFile(() => button('Export as it is').click());
  expect(pageTexts(saved.path)[0]).toContain('These results are outdated');
  await expect(page.getByText(/Exported .* outdated.*fonts lack Arabic/)).toBeVisible();
});

test('stopping the comparison withdraws the export, and a refused field blocks it', async ({ app, page }) => {
  await app.open(villages(50_000));
  const { dialog, button } = await openDialog(page);
  await dialog.getByLabel('Author').fill('x'.repeat(501));
  await button('Compare, then export').click();
  await expect(dialog.getByLabel('Author')).toBeFocused();
  await expect(dialog.getByRole('progressbar')).toBeHidden();

  await dialog.getByLabel('Author').fill('');
  await button('Compare, then export').click();
  await expect(dialog).toContainText(/\b[1-9]\d* of 50,000/, { timeout: 30_000 });
  await button('Stop').click();
  await expect(dialog).toContainText(/The comparison is partial: \d+ of 50,000 drops/);
  await expect(button('Export as it is')).toBeEnabled();
});

test('a plan with subscribers is exported at once, with the scenario that is put forward', async ({ app, page }) => {
  await app.open({ ...hillsProject(), study: villages(1).study });
  const { dialog, button } = await openDialog(page);
  await dialog.getByLabel('Scenario to put forward').selectOption('Tower only');
  const saved = await app.savedFile(() => button('Export').click());
  expect(pageTexts(saved.path)[0]).toMatch(
    /With nothing new built, \d+ of 71 homes can be served.*“Three relays” would serve/,
  );
});
