import { hillsProject } from '#shared/examples/hills';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

test('a backhaul’s profile stays clear of its link, follows a drag, and takes a surveyed loss', async ({
  app,
  page,
}) => {
  const project = quick(hillsProject(), 1);
  await app.open({ ...project, scenarios: project.scenarios.slice(1) });
  const map = new MapPage(page);
  const blackTor = at(-1230, -3180);
  const caption = map.budget.locator('figcaption');

  await map.click(at(0.3 * blackTor.xM, 0.3 * blackTor.yM));
  await expect(map.budget.getByRole('img', { name: 'Profile from Tower to Black Tor' })).toBeVisible();
  await expect(caption).toContainText(/^Clear\.\s+The ray passes/);
  await expect.poll(async () => (await map.pixel(blackTor))[1] - (await map.budget.boundingBox())!.y).toBeLessThan(-20);
  await app.expectAccessible();

  await map.hold(blackTor, at(-2250, -2600));
  await expect(caption).toContainText(/^Blocked\.\s+The ray runs .* below the top of/);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(caption).toContainText('Clear.');

  await map.budget.getByRole('textbox', { name: 'Surveyed loss' }).fill('131.5');
  await page.keyboard.press('Enter');
  await map.budget.getByRole('radio', { name: 'Budget' }).check();
  await expect(map.budget.getByRole('row', { name: /^Path loss/ })).toContainText('*−131.5');
  const { scenarios } = await app.savedProject();
  expect(scenarios[0].surveyedLosses).toEqual([
    { fromId: scenarios[0].baseStation.id, toId: 'relay-1', lossDb: 131.5 },
  ]);
  await map.budget.getByRole('button', { name: 'Unpin the surveyed loss' }).click();
  await expect(map.budget).not.toContainText('131.5');

  const before = await map.metresPerPx();
  await map.surface.press('-');
  await expect.poll(() => map.metresPerPx()).toBeCloseTo(2 * before);
  await map.click(at(-7000, 0));
  await expect(map.budget).toContainText('outside the terrain');
});
