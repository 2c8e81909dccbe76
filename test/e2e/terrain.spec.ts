import { strToU8, zipSync } from 'fflate';
import { serialiseProject } from '#shared/files/project-file';
import { hillsProject } from '#shared/examples/hills';
import { asc, hgt, PATCH, planAt, serveTiles, slope, tiff } from '../terrain/files';
import { expect, test } from './fixtures';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Add terrain' });

test('dropped files give a plan its ground and cover, which survive a crash', { tag: '@desktop' }, async ({ app }) => {
  let { page } = app;
  await app.open({ ...planAt(), origin: null });
  await app.dropFile({
    name: 'N49E011.hgt.zip',
    content: zipSync({ 'N49E011.hgt': hgt(49, 11, slope) }, { level: 1 }),
  });
  const dialog = dialogOf(page);
  const place = dialog.getByLabel('Where does the base station stand?');
  await place.fill('52, 11.5');
  await place.press('Enter');
  await expect(dialog).toContainText('does not cover the plan');
  await place.fill('49.5, 11.5');
  await place.press('Enter');
  await expect(dialog).toContainText('of ground heights, about every 75 m');
  await app.expectAccessible();
  await dialog.getByRole('button', { name: 'Add to the project' }).click();
  await expect(page.getByText('so the results are optimistic')).toBeVisible();

  await app.dropFile({ name: 'ESA_WorldCover.tif', content: tiff(PATCH, () => 10, 8) });
  await dialog.getByRole('button', { name: 'Add to the project' }).click();
  await expect(page.getByText('so the results are optimistic')).toBeHidden();
  await app.remembered('ESA_WorldCover.tif');

  // This edit's autosave does not carry the terrain again.
  await page.getByRole('application', { name: 'Map' }).focus();
  await page.keyboard.press('r');
  await page.keyboard.press('Enter');
  await app.remembered('Relay 1');
  page = await app.crashAndRestart();
  await page.getByRole('button', { name: 'Recover' }).click();
  const { terrain, origin, scenarios } = await app.savedProject();
  expect(terrain?.sources.map(({ name }) => name)).toEqual(['N49E011.hgt', 'ESA_WorldCover.tif']);
  expect([origin, scenarios[0].radio.links.access.model]).toEqual([planAt().origin, 'p1812']);
});

test(
  'a download starts only with consent, and can be cancelled, tried again and undone',
  { tag: '@desktop' },
  async ({ app }) => {
    const { page } = app;
    let stalled = true;
    const server = await serveTiles(slope, () => (stalled ? 0 : 200));
    app.allowRequests(server.tileUrl);
    await app.open(planAt());
    const dialog = dialogOf(page);
    const download = dialog.getByRole('button', { name: 'Agree and download' });
    await page.getByRole('button', { name: 'Add terrain…' }).click();
    await dialog.getByRole('button', { name: 'Change the server' }).click();
    await dialog.getByLabel('Address of Terrarium tiles').fill(server.tileUrl);
    await page.keyboard.press('Enter');
    await expect(dialog).toContainText(`This asks ${new URL(server.tileUrl).host}`);
    expect(server.requests).toEqual([]);

    await download.click();
    await expect.poll(() => server.requests.length).toBeGreaterThan(0);
    await expect(dialog.getByRole('progressbar')).toBeVisible();
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await expect(page).not.toHaveTitle(/^•/);

    stalled = false;
    await page.getByRole('button', { name: 'Add terrain…' }).click();
    await expect(dialog).toContainText(`This asks ${new URL(server.tileUrl).host}`);
    await download.click();
    await expect(page.getByText('so the results are optimistic')).toBeVisible();
    expect((await app.savedProject()).terrain?.sources[0].attribution).toContain('Mapzen');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(page.getByText('This plan is on flat ground')).toBeVisible();
    server.stop();
  },
);

test('a grid with no projection is asked about, and cover can be drawn on it', async ({ app }) => {
  const { page } = app;
  await app.open(planAt());
  await app.dropFile({ name: 'dem.asc', content: asc(PATCH, slope) });
  const dialog = dialogOf(page);
  await expect(dialog).toContainText('does not say which coordinate system');
  await dialog.getByLabel('Coordinate system').first().fill('4326');
  await dialog.getByRole('radio', { name: /EPSG:4326/ }).check();
  await dialog.getByRole('button', { name: 'Add to the project' }).click();

  await page.getByRole('button', { name: 'Add cover' }).click();
  await page.getByRole('button', { name: 'Draw an area' }).click();
  for (const [x, y] of [
    [200, 150],
    [300, 150],
    [300, 250],
    [200, 150],
  ])
    await page.getByRole('application', { name: 'Map' }).click({ position: { x, y } });
  await page.getByLabel('What stands here').selectOption('suburban');
  await page.getByRole('button', { name: 'Change the heights of cover' }).click();
  await page.getByLabel('Suburban').fill('8');
  const { coverAreas, terrain } = await app.savedProject();
  expect([coverAreas?.map(({ cover }) => cover), terrain?.coverHeightsM]).toEqual([['suburban'], { suburban: 8 }]);
});

test('a project with damaged terrain opens with the rest, and says so', async ({ app }) => {
  const text = new TextDecoder().decode(serialiseProject(hillsProject(), 'hills'));
  await app.dropFile({ name: 'hills.relayplan', content: strToU8(text.replace(/"data": "..../, '"data": "')) });
  await expect(app.page.getByText('its terrain is damaged')).toBeVisible();
  await expect(app.page.getByText('The links need terrain')).toBeVisible();
  expect((await app.savedProject()).scenarios).toEqual(hillsProject().scenarios);
});
