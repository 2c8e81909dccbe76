import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { decode } from 'fast-png';
import { metricText } from '#shared/presentation/study/metrics';
import { runCliJson } from '../helpers/cli';
import { smallProject } from '../study/small-project';
import { expect, test } from './fixtures';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const state = (page: Page) => page.getByRole('region', { name: /results$/ }).getByRole('status');
const verdict = (page: Page) => page.getByRole('region', { name: 'Verdict' });

async function enter(page: Page, field: string, text: string) {
  await page.getByRole('textbox', { name: field }).fill(text);
  await page.keyboard.press('Enter');
}

async function runToEnd(page: Page, label: string) {
  await button(page, label).click();
  await button(page, 'Save all as CSV').waitFor();
  await button(page, label).waitFor();
}

test('compares, exports, saves and goes out of date', { tag: '@desktop' }, async ({ app, page }) => {
  const file = await app.open(smallProject());
  await page.keyboard.press('ControlOrMeta+2');
  await button(page, 'Add MDPSO with other settings').click();
  await enter(page, 'Iterations', '25');
  await button(page, 'Apply').click();
  await runToEnd(page, 'Run the comparison');
  await expect(verdict(page)).toContainText('“Strong” leads');

  const { rows } = runCliJson(['compare', file, '--allocators', 'mdpso:25', '--scenario', 'Strong']);
  await page.getByRole('radiogroup', { name: 'What to compare' }).getByText('Allocators').click();
  await expect(
    page.getByRole('table', { name: 'All figures' }).getByRole('row', { name: /MDPSO, 25 iterations/ }),
  ).toContainText(metricText('utility', rows[0], true).value);
  await page.getByRole('combobox', { name: 'Baseline' }).selectOption('Round robin');
  await expect(page.getByRole('table', { name: 'Differences' }).getByRole('row', { name: /Certified/ })).toContainText(
    'clearly higher',
  );
  await expect(page.getByRole('table', { name: 'Fixed guaranteed users' })).toContainText('Clinic');
  await app.expectAccessible();

  const csv = await app.savedFile(() => button(page, 'Save “Utility by allocator” as CSV').click());
  expect(parse(csv.bytes, { bom: true })[3].slice(0, 2)).toEqual([
    'MDPSO, 25 iterations',
    expect.stringContaining(String(rows[0].utility.mean).slice(0, 6)),
  ]);
  const picture = decode(
    (await app.savedFile(() => button(page, 'Save “MDPSO’s convergence” as a picture').click())).bytes,
  );
  const coloured = picture.data.filter((red, at) => at % picture.channels === 0 && red - picture.data[at + 2] > 100);
  expect(coloured.length).toBeGreaterThan(500);

  const saved = await app.savedProject();
  expect(saved.results.compare).toMatchObject({ seed: 3, drops: 8, partial: false });
  saved.scenarios[0].name = 'Renamed';
  await app.open(saved, 'again.relayplan');
  await page.keyboard.press('ControlOrMeta+2');
  await expect(verdict(page)).toContainText('“Renamed” leads');
  await expect(state(page)).toHaveText('');
  await page.getByRole('checkbox', { name: 'Weak' }).uncheck();
  await expect(state(page)).toHaveText('Outdated');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(state(page)).toHaveText('');
});

test(
  'keeps what is done on Cancel or when a worker dies, and runs again',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await app.open(smallProject('mdpso:5', 100_000));
    await page.keyboard.press('ControlOrMeta+2');
    await button(page, 'Run the comparison').click();
    await expect(page.getByRole('complementary', { name: 'Compare: settings' })).toContainText(
      /of 100,000 drops, about .* left/,
    );
    await page.keyboard.press('ControlOrMeta+1');
    await page.keyboard.press('ControlOrMeta+2');
    await expect(state(page)).toHaveText('Running');
    await button(page, 'Cancel').click();
    await expect(state(page)).toHaveText('Partial');
    expect((await app.savedProject()).results.compare).toMatchObject({ partial: true, dropsAsked: 100_000 });

    await button(page, 'Run the comparison').click();
    await verdict(page).waitFor();
    await app.killWorkers();
    await expect(page.getByText(/The study did not finish.*are kept/)).toBeVisible({ timeout: 30_000 });
    await enter(page, 'Drops', '4');
    await runToEnd(page, 'Run the comparison');
    await expect(state(page)).toHaveText('');
  },
);

test('ends a run when another project is loaded', async ({ app, page }) => {
  await app.open(smallProject('mdpso:5', 100_000));
  await page.keyboard.press('ControlOrMeta+2');
  await button(page, 'Run the comparison').click();
  await verdict(page).waitFor();
  await app.open(smallProject(), 'other.relayplan');
  await page.keyboard.press('ControlOrMeta+2');
  await expect(button(page, 'Compare now')).toBeVisible();
  expect((await app.savedProject()).results).toEqual({});
});

test('sweeps, and runs the paper’s experiments', async ({ app, page }) => {
  await app.open(smallProject());
  await page.keyboard.press('ControlOrMeta+3');
  await page.getByRole('combobox', { name: 'Quantity' }).selectOption('Base-station power');
  await enter(page, 'Values', '10, loud');
  await expect(page.getByRole('alert')).toContainText('from -30 to 80, not "loud"');
  await button(page, 'Run the sweep').click();
  await expect(page.getByRole('textbox', { name: 'Values' })).toBeFocused();
  await expect(button(page, 'Sweep now')).toBeVisible();
  await enter(page, 'Values', '10, 40');
  await runToEnd(page, 'Run the sweep');
  await expect(verdict(page)).toContainText('Utility is highest at 40 dBm');
  await expect(page.getByRole('img', { name: /^Utility against base-station power/ })).toBeVisible();
  await app.expectAccessible();

  await page.keyboard.press('ControlOrMeta+4');
  await enter(page, 'Drops', '1');
  await enter(page, 'Iterations of the long run', '100');
  await runToEnd(page, 'Run the experiments');
  await expect(page.getByRole('heading', { name: /Of 5 claims in the paper/ })).toBeVisible();
  await app.expectAccessible();
  expect((await app.savedProject()).results).toMatchObject({ sweeps: [{ vary: 'bs-power' }], paper: { drops: 1 } });

  await page.keyboard.press('ControlOrMeta+3');
  await button(page, 'Remove “Base-station power, Strong”').click();
  await button(page, 'Remove').click();
  await expect(button(page, 'Sweep now')).toBeVisible();
});
