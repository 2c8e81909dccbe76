import { EXAMPLES } from '#shared/examples/examples';
import { expect, test } from './fixtures';
import { MapPage } from './map-page';

const contents = (page) => page.getByRole('region', { name: 'Contents' });
const row = (page, id) => contents(page).locator(`[data-item="${id}"]`);
const field = (page, label) => page.getByTestId('inspector').getByLabel(label, { exact: true });

async function enter(input, text) {
  await input.fill(text);
  await input.press('Enter');
}

test(
  'the inspector ties dBm, watts and EIRP, takes a decimal comma and explains a refusal',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await app.open('reference');
    await row(page, 'relay-1').click();
    await enter(field(page, 'In watts'), '0,5');
    await expect(field(page, 'Power')).toHaveValue('26.99');
    await enter(field(page, 'EIRP'), '38 dBm');
    await expect(field(page, 'Power')).toHaveValue('33');

    await enter(field(page, 'Height'), '-4');
    await expect(page.getByText('Must be from 0.5 to 1000 m.')).toBeVisible();
    await field(page, 'Height').press('Escape');
    await expect(field(page, 'Height')).toHaveValue('15');
    await page.keyboard.press('ControlOrMeta+z');
    await expect(field(page, 'Power')).toHaveValue('26.99');
    await page.keyboard.press('ControlOrMeta+Shift+z');

    await page.getByRole('radio', { name: 'Bearing' }).check();
    await enter(field(page, 'From base station'), '500');
    await enter(field(page, 'Bearing from north'), '180');
    await app.expectAccessible();
    expect((await app.savedProject()).scenarios[0].relays[0]).toMatchObject({
      xM: 0,
      yM: -500,
      powerDbm: 33,
      heightM: 15,
    });
  },
);

test('text left in a field goes to the item that it was typed for', async ({ app, page }) => {
  await app.open('reference');
  await row(page, 'relay-1').click();
  await field(page, 'Height').fill('22');
  await row(page, 'relay-2').click();
  const { relays } = (await app.savedProject()).scenarios[0];
  expect(relays.slice(0, 2).map(({ heightM }) => heightM)).toEqual([22, 15]);
});

test('the keyboard selects, renames, locks, switches off, duplicates and deletes', async ({ app, page }) => {
  await app.open('reference');
  await row(page, 'base-station').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('F2');
  await page.keyboard.type('<b>Old lock</b>\n');
  await expect(row(page, 'relay-1')).toContainText('<b>Old lock</b>');
  await row(page, 'relay-1').focus();
  for (const key of ['l', 'o', 'Shift+ArrowDown', 'Delete']) await page.keyboard.press(key);
  await expect(page.getByText('Not deleted, because locked: <b>Old lock</b>.')).toBeVisible();
  await expect(field(page, 'East')).toBeDisabled();
  await page.keyboard.press('ControlOrMeta+d');

  const { relays } = (await app.savedProject()).scenarios[0];
  expect(relays.map(({ name }) => name)).toEqual([
    '<b>Old lock</b>',
    'Relay 3',
    'Relay 4',
    'Relay 5',
    'Relay 6',
    '<b>Old lock</b> copy',
  ]);
  expect(relays[0]).toMatchObject({ locked: true, enabled: false });

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Lock or Unlock');
  await app.expectAccessible();
});

test('a duplicated scenario gets a ring of its own, and the original stays', async ({ app, page }) => {
  await app.open('reference');
  await page.getByRole('button', { name: 'Duplicate this scenario' }).click();
  await enter(field(page, 'Scenario name'), 'Reference');
  await expect(page.getByText('Another scenario has this name.')).toBeVisible();
  await enter(field(page, 'Scenario name'), 'Four');
  await row(page, 'base-station').click();
  await page.keyboard.press('Shift+R');
  await page.getByLabel('Replace the 6 unlocked relays').check();
  await page.getByLabel('Number of relays').fill('4');
  await app.expectAccessible();
  await enter(page.getByLabel('Ring radius'), '500');

  const [original, copy] = (await app.savedProject()).scenarios;
  expect(original).toEqual(EXAMPLES.reference.create().scenarios[0]);
  expect(copy.name).toBe('Four');
  expect(copy.relays.map(({ id, xM, yM }) => [id, xM, yM])).toEqual([
    ['relay-1', 0, 500],
    ['relay-2', 500, 0],
    ['relay-3', 0, -500],
    ['relay-4', -500, 0],
  ]);
});

test('the table sorts, and edits the ticked rows in one step', async ({ app, page }) => {
  await app.open('reference');
  await page.keyboard.press('t');
  const table = page.getByRole('region', { name: 'Table' });
  await table.getByRole('button', { name: 'East, m' }).click();
  await expect(table.getByLabel(/^Name of/).first()).toHaveValue('Relay 4');
  for (const name of ['Relay 2', 'Relay 4']) await table.getByLabel(`Select ${name}`).check();
  await enter(table.getByLabel('Power of Relay 4'), '27');
  await app.expectAccessible();
  const powers = async () => (await app.savedProject()).scenarios[0].relays.map(({ powerDbm }) => powerDbm);
  expect(await powers()).toEqual([30, 27, 30, 27, 30, 30]);
  await page.getByRole('button', { name: 'Undo: Change power' }).click();
  expect(await powers()).toEqual([30, 30, 30, 30, 30, 30]);
});

test('a class is added with a curve of its own, and a deleted class hands on its users', async ({ app, page }) => {
  await app.open('reference');
  await contents(page).getByRole('button', { name: 'User classes' }).click();
  await page.getByRole('button', { name: 'Add a class' }).click();
  await enter(field(page, 'Name'), 'Cameras');
  await field(page, 'Colour').fill('#112233');
  await enter(field(page, 'Spread count'), '3');
  await field(page, 'Kind').selectOption('table');
  await enter(field(page, 'Rate of point 2'), '10');
  await expect(page.getByText(/^Must be from 22.501 to/)).toBeVisible();
  await enter(field(page, 'Rate of point 2'), '400');
  await enter(field(page, 'Weight'), '2');
  await expect(
    page.getByRole('img', { name: 'Utility curve: Table of points, reaching 2.00 at 500 kbit/s' }),
  ).toBeVisible();
  await app.expectAccessible();

  await page.getByTestId('inspector').getByRole('button', { name: 'Heavy' }).click();
  await page.getByRole('button', { name: 'Delete this class' }).click();
  await page.getByRole('button', { name: 'Keep its users' }).click();
  const { classes, scenarios } = await app.savedProject();
  expect(classes.at(-1)).toMatchObject({
    name: 'Cameras',
    colour: '#112233',
    utility: {
      points: [
        [22_500, 0.6],
        [400_000, 1],
      ],
    },
  });
  expect(scenarios[0].spreadCounts.map(({ count }) => count)).toEqual([9, 5, 2, 3]);
});

test('a radio preset fills its fields, and a model outside its range warns', async ({ app, page }) => {
  await app.open('reference');
  await contents(page).getByRole('button', { name: 'Radio' }).click();
  await field(page, 'Air interface').selectOption('LTE, 20 MHz');
  await expect(page.getByText('18.0 MHz in use, carrying at most 74.9 Mbit/s down and 74.9 Mbit/s up.')).toBeVisible();
  await page.getByRole('group', { name: 'Base station to user' }).getByLabel('Path loss').selectOption('cost231');
  await expect(
    page.getByText('COST 231 holds for frequencies of 1500 MHz to 2000 MHz, but is used at 2500 MHz.'),
  ).toBeVisible();
  await enter(field(page, 'Modulation cap'), '');
  await expect(field(page, 'Air interface')).toHaveValue('');
  await page.getByRole('button', { name: 'Switch Light or Dark' }).click();
  await app.expectAccessible();
  expect((await app.savedProject()).scenarios[0].radio).toMatchObject({ subcarrierCount: 100, maxBitsPerHz: null });
});

test('the start screen opens an example, whose candidate site takes a relay', async ({ app, page }) => {
  await app.expectAccessible();
  await page.getByRole('button', { name: 'Three villages' }).click();
  const [site] = EXAMPLES.villages.create().candidates;
  await row(page, site.id).click();
  await page.getByRole('button', { name: 'Put a relay here' }).click();
  await page.getByRole('radio', { name: 'Lat, long' }).check();
  const latitudeDeg = Number(await field(page, 'Latitude').inputValue());
  await enter(field(page, 'Latitude'), String(latitudeDeg + 0.001));
  const [relay] = (await app.savedProject()).scenarios[0].relays;
  // A thousandth of a degree of latitude is 111.28 m there.
  expect(relay).toMatchObject({ name: site.name, heightM: site.heightM, yM: expect.closeTo(site.yM + 111.28, 0) });
});

test('a setting that now differs between scenarios can be given to all', async ({ app, page }) => {
  await app.open('villages');
  const share = page.getByRole('button', { name: 'Use these in all scenarios' });
  await expect(share).toBeHidden();
  await page.getByLabel('Cell radius').fill('2000');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Fixed users or zones lie beyond the edge')).toBeVisible();
  await share.click();
  await expect(share).toBeHidden();
  const { scenarios } = await app.savedProject();
  expect(scenarios.map(({ cellRadiusM, relays }) => [cellRadiusM, relays.length])).toEqual([
    [2000, 0],
    [2000, 3],
  ]);
});

test(
  'Rename from a menu puts the typing in the name, and not in shortcuts',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await app.open('reference');
    const rename = async (name) => {
      await page.getByRole('menuitem', { name: 'Rename' }).click();
      await expect(page.locator('[data-rename] input')).toBeFocused();
      await page.keyboard.type(`${name}\n`, { delay: 20 });
    };
    await page.getByRole('button', { name: 'Actions for Reference' }).click();
    await rename('Old plan');
    const [relay] = EXAMPLES.reference.create().scenarios[0].relays;
    await page.mouse.click(...(await new MapPage(page).pixel(relay)), { button: 'right' });
    await rename('Old mill');
    const [scenario] = (await app.savedProject()).scenarios;
    expect([scenario.name, scenario.relays[0]]).toEqual(['Old plan', { ...relay, name: 'Old mill' }]);
  },
);

test('the table leaves alone the ticked rows that its filter hides', async ({ app, page }) => {
  await app.open('reference');
  await page.keyboard.press('t');
  await page.getByLabel('Select all rows').check();
  await page.getByLabel('Find by name').fill('Relay');
  await enter(page.getByLabel('Power of Relay 1'), '0.1 W');
  const [{ baseStation, relays }] = (await app.savedProject()).scenarios;
  expect([baseStation, ...relays].map(({ powerDbm }) => powerDbm)).toEqual([36, 20, 20, 20, 20, 20, 20]);
});

test('a relay on another, or in a no-build area, is pointed out', async ({ app, page }) => {
  await app.open('villages');
  await contents(page).getByRole('button', { name: 'Ring of three', exact: true }).click();
  await page.getByRole('button', { name: /ring/i }).and(page.locator('.palette *')).click();
  await expect(page.getByRole('dialog')).toContainText('3 new relays would stand on one');
  await page.keyboard.press('Escape');
  const { name, shape } = EXAMPLES.villages.create().noBuildAreas.find(({ shape }) => shape.kind === 'circle');
  await row(page, 'relay-1').click();
  await enter(field(page, 'East'), String(shape.xM));
  await enter(field(page, 'North'), String(shape.yM));
  await expect(page.getByText(`stands in the no-build area “${name}”`)).toBeVisible();
});

test('the map goes back to the certified allocator when the drop viewer is left', async ({ app, page }) => {
  await app.open('reference');
  await page.keyboard.press('d');
  await page.getByLabel('Allocator').selectOption('round-robin');
  await page.getByRole('radio', { name: 'Inspect' }).check();
  await page.getByRole('button', { name: 'Layer options' }).click();
  await expect(page.getByLabel('Routes (Certified)')).toBeVisible();
});
