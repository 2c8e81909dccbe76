import { blankProject } from '#shared/examples/blank';
import { villagesProject } from '#shared/examples/villages';
import { pointAt } from '#shared/geo/plane';
import { addTower } from '#shared/project/base-stations';
import { addRelay } from '#shared/project/plan-items';
import { baseStationsOf, towersOf } from '#shared/project/scenario';
import { msiLines } from '../antennas/files';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

const GRIP_PX = 62;

test('splits a tower, turns a sector, moves the site, and adds and deletes another', async ({ app, page }) => {
  const project = quick(blankProject());
  addRelay(project.scenarios[0], at(-1200, -1200));
  await app.open(project);
  const map = new MapPage(page);
  const sites = page.getByRole('group', { name: 'Sites', exact: true });
  const inspector = page.getByTestId('inspector');
  const saved = async () => (await app.savedProject()).scenarios[0];

  await map.click(at(0, 0));
  await inspector.getByRole('button', { name: 'Split into sectors…' }).click();
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Make 3 sectors' }).click();
  await expect(sites.getByRole('button', { name: 'Base station 3 sectors' })).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByRole('button', { name: 'Undo: Split into sectors' })).toBeEnabled();
  await map.settled();
  await app.expectAccessible();

  const throughput = map.figure('Throughput').value;
  const before = await throughput.innerText();
  const gripM = GRIP_PX * (await map.metresPerPx());
  await page.keyboard.down('Shift');
  await map.hold(pointAt(at(0, 0), gripM, 120), pointAt(at(0, 0), 3 * gripM, 47));
  await expect(inspector.getByLabel('Azimuth of Base station B')).toHaveValue('45');
  await expect(throughput).not.toHaveText(before);
  await page.mouse.up();
  await page.keyboard.up('Shift');

  await sites.getByRole('button', { name: /^C 240°/ }).click();
  await map.drag(at(0, 0), at(400, 0));
  await map.surface.press('ArrowRight');
  await inspector.getByLabel('North', { exact: true }).fill('250');
  await page.keyboard.press('Enter');
  const [moved, ...strays] = towersOf(await saved());
  expect(strays).toEqual([]);
  expect(moved.map(({ yM, antenna, channel }) => [yM, antenna?.azimuthDeg, channel])).toEqual([
    [250, 0, 1],
    [250, 45, 2],
    [250, 240, 3],
  ]);
  expect(moved[0].xM).toBeGreaterThan(390);

  await page.getByRole('button', { name: 'Place a Tower' }).click();
  await map.click(at(-1500, -600));
  await inspector.getByLabel('Name', { exact: true }).fill('Mill');
  await page.keyboard.press('Enter');
  await sites.getByRole('button', { name: /^Relay 1/ }).click();
  const feed = inspector.getByRole('combobox', { name: 'Base station', exact: true });
  await expect(feed.locator('option:checked')).toHaveText(/^The strongest: Mill [BC]$/);
  await feed.selectOption('Mill B');
  expect((await saved()).relays[0].baseStationId).toBe('cell-4');

  await map.click(at(-1500, -600));
  await page.keyboard.press('Delete');
  const last = await saved();
  expect(baseStationsOf(last)).toHaveLength(3);
  expect(last.relays[0]).not.toHaveProperty('baseStationId');
});

test('refuses a tower past the limit on cells', async ({ app, page }) => {
  const project = quick(blankProject(), 2);
  for (let index = 1; index < 64; index++) addTower(project.scenarios[0], at(20 * index, 0));
  await app.open(project);
  await page.keyboard.press('Shift+T');
  await new MapPage(page).click(at(0, -1500));
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText(
    '65 cells, and a scenario holds at most 64',
  );
});

test('imports a pattern, shows it, mounts it and deletes it', { tag: '@desktop' }, async ({ app, page }) => {
  await app.open(quick(blankProject()));
  const inspector = page.getByTestId('inspector');
  await app.dropFile({ name: 'cut.msi', content: msiLines().slice(0, 500).join('\n') });
  await expect(page.getByRole('region', { name: 'Messages' })).toContainText('cut.msi, line 500');

  await new MapPage(page).click(at(0, 0));
  await app.pickFile({ name: 'maker.txt', content: msiLines().join('\r\n') }, () =>
    inspector.getByLabel('Pattern').selectOption('From a file…'),
  );
  await expect(inspector).toContainText('measured at 3600 MHz, but the plan is at 2000 MHz');
  await inspector.getByLabel('Downtilt').fill('2');
  await page.keyboard.press('Enter');
  expect((await app.savedProject()).scenarios[0].baseStation).toMatchObject({
    antennaGainDbi: 17.15,
    antenna: { id: 'invented-panel', azimuthDeg: 0, tiltDeg: 2 },
  });

  await inspector.getByRole('button', { name: 'Show the plots of Invented panel' }).click();
  await expect(inspector.getByRole('img', { name: /cut$/ })).toHaveCount(2);
  await expect(inspector.getByRole('definition')).toHaveText([
    /17\.\d dBi/,
    '60° by 10°',
    '4° down',
    '20° right',
    '3600 MHz',
  ]);
  await app.expectAccessible();
  await inspector.getByRole('button', { name: 'Delete this antenna' }).click();
  await page.getByRole('button', { name: 'Delete it' }).click();

  await inspector.getByRole('combobox').selectOption('Dish');
  await inspector.getByRole('button', { name: 'Copy this antenna' }).click();
  await inspector.getByLabel('Horizontal beamwidth').fill('6');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'User classes' }).click();
  await inspector.getByLabel('Antenna, aimed at its server').selectOption('Dish copy');
  const { antennas, classes, scenarios } = await app.savedProject();
  expect(antennas).toMatchObject([{ id: 'dish-copy', horizontalBeamwidthDeg: 6 }]);
  expect(classes[0]).toMatchObject({ antennaId: 'dish-copy', antennaGainDbi: 24 });
  expect(scenarios[0].baseStation).not.toHaveProperty('antenna');
});

test('searches a long list, and flags a site in a no-build area', async ({ app, page }) => {
  const project = quick(villagesProject(), 2);
  const [model] = project.candidates;
  for (let index = 1; index <= 3000; index++)
    project.candidates.push({ ...model, id: `pole-${index}`, name: `Pole ${index}`, xM: index - 1500, yM: -2400 });
  project.candidates.push({ ...model, id: 'hide', name: 'Héron hide', xM: 1900, yM: -650 });
  await app.open(project);
  const contents = page.getByRole('region', { name: 'Contents' });
  const search = contents.getByRole('searchbox');

  await search.fill('hide HERON');
  await expect(contents.locator('[data-item]')).toHaveCount(1);
  await contents.getByRole('img', { name: 'in a no-build area' }).click();
  await expect(page.getByTestId('inspector')).toContainText('in the no-build area “Reservoir”');

  await search.fill('pole');
  await search.press('Enter');
  await expect(page.getByRole('heading', { name: '3,000 candidate sites' })).toBeVisible();
  await search.fill('nothing like it');
  await expect(contents).toContainText('No name matches.');
});
