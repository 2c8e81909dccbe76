import iconv from 'iconv-lite';
import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { blankProject } from '#shared/examples/blank';
import { villagesProject } from '#shared/examples/villages';
import { expect, test } from './fixtures';

const SURVEY = [
  'Site survey',
  'Site Name;Type;Lat;Lng;Mast;Power (W);Class',
  '水塔;RS;52,4900;0,0200;100;2;',
  '<b>Farm</b>;CPE;52,4750;0,0300;10;;Gold',
  'Barn;candidate;0,0050;52,4700;40;;',
].join('\r\n');

test(
  'a messy file is corrected in the preview, and imported as one undo step',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await app.open('villages');
    await app.pickFile({ name: 'survey.csv', content: iconv.encode(SURVEY, 'gb18030') }, () =>
      page.keyboard.press('ControlOrMeta+i'),
    );
    const dialog = page.getByRole('dialog', { name: 'Import survey.csv' });
    const confirm = dialog.getByRole('button', { name: 'Import' });
    await expect(dialog.getByText('Row 4, column "Class": "Gold" is an unknown class')).toBeVisible();
    await expect(dialog.getByText('Row 5, column "Lat": latitude and longitude look swapped')).toBeVisible();
    await expect(confirm).toBeDisabled();
    await app.expectAccessible();

    await dialog.getByLabel('Read the class “Gold” as').selectOption('Guaranteed');
    await dialog.getByLabel('Meaning of Mast').selectOption('Height');
    await dialog.getByLabel('Unit of Mast').selectOption('ft');
    await dialog.getByLabel('Leave out the rows with errors').check();
    await expect(dialog.getByRole('img', { name: 'Map of 1 relay and 1 fixed user' })).toBeVisible();
    await dialog.getByRole('radio', { name: 'Items (2)' }).check();
    await expect(dialog.getByRole('cell', { name: '<b>Farm</b>' })).toBeVisible();
    await app.expectAccessible();
    await confirm.click();

    const [{ relays, fixedUsers }] = (await app.savedProject()).scenarios;
    expect(relays).toMatchObject([{ name: '水塔', heightM: 30.48, powerDbm: 33.0103 }]);
    expect(fixedUsers[3]).toMatchObject({ name: '<b>Farm</b>', classId: 'business' });
    await page.keyboard.press('ControlOrMeta+z');
    expect(await app.savedProject()).toEqual(villagesProject());
  },
);

test('an export that is dropped back on the window adds nothing', { tag: '@desktop' }, async ({ app, page }) => {
  await app.open('villages');
  const exportAs = async (format: string, subject = 'Sites, users and zones') => {
    await page.keyboard.press('ControlOrMeta+Shift+e');
    await page.getByRole('radio', { name: subject }).check();
    await page.getByLabel('Format').selectOption(format);
    await app.expectAccessible();
    const saved = await app.savedFile(() => page.getByRole('button', { name: 'Export…' }).click());
    await expect(page.getByRole('dialog')).toBeHidden();
    return saved;
  };
  expect(Object.keys(unzipSync((await exportAs('kmz', 'Coverage')).bytes))).toEqual(['doc.kml', 'files/coverage.png']);

  await app.dropFile((await exportAs('kml')).path);
  const dialog = page.getByRole('dialog', { name: 'Import' });
  await expect(dialog.getByRole('status')).toHaveText(
    /^Already has the base station, 3 fixed users, 12 candidate sites/,
  );
  await expect(dialog.getByRole('button', { name: 'Import' })).toBeDisabled();
});

test(
  'rows pasted on the start screen make a new project, once it is given a place',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await page.evaluate(() => {
      const onCopy = (event: ClipboardEvent) => {
        event.clipboardData!.setData('text/plain', 'Mill Road\trelay\t52.2001\t0.1372\t12 m\n');
        event.preventDefault();
      };
      addEventListener('copy', onCopy, { once: true });
    });
    await page.keyboard.press('ControlOrMeta+c');
    await page.keyboard.press('ControlOrMeta+v');
    const dialog = page.getByRole('dialog', { name: 'Import Pasted rows' });
    await dialog.getByLabel('The base station stands at').fill('52.2053N 0.1218E');
    await page.keyboard.press('Enter');
    await dialog.getByRole('button', { name: 'Import' }).click();
    await expect(page.getByText('Added 1 relay.')).toBeVisible();

    const { origin, scenarios } = await app.savedProject();
    expect(origin).toEqual({ latitudeDeg: 52.2053, longitudeDeg: 0.1218 });
    expect(scenarios[0].relays).toMatchObject([{ name: 'Mill Road', xM: 1052.92, yM: -578.5, heightM: 12 }]);
  },
);

test('a file that cannot be read says why, and changes nothing', async ({ app, page }) => {
  await app.open('villages');
  await app.dropFile({ name: 'cut.geojson', content: '{"type": "FeatureCollection",\n"features": [' });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('cut.geojson, line 2');
  await page.keyboard.press('Escape');
  await expect(page).toHaveTitle(/^plan/);
});

test('homes in a national grid are shown in the likeliest system, and replace the random users', async ({
  app,
  page,
}) => {
  await app.open({ ...blankProject(), origin: { latitudeDeg: 54.31, longitudeDeg: -2.52 } });
  await app.dropFile({ name: 'homes.csv', content: readFileSync('test/fixtures/site-lists/national-grid.csv') });
  const dialog = page.getByRole('dialog', { name: 'Import homes.csv' });
  await expect(dialog.getByRole('radio', { name: /British National Grid.*fits/ })).toBeChecked();
  await app.expectAccessible();
  await dialog.getByRole('searchbox').fill('lambert-93');
  await dialog.getByRole('radio', { name: /EPSG:2154/ }).check();
  await expect(dialog.getByText(/lie far from the project/)).toBeVisible();
  await dialog.getByRole('searchbox').fill('27700');
  await dialog.getByRole('radio', { name: /EPSG:27700/ }).check();
  await dialog.getByLabel('Remove the 12 random users').check();
  await dialog.getByRole('button', { name: 'Import' }).click();

  const [{ fixedUsers, spreadCounts }] = (await app.savedProject()).scenarios;
  expect([fixedUsers[0], spreadCounts]).toMatchObject([
    { xM: expect.closeTo(618, -1), yM: expect.closeTo(1280, -1) },
    [],
  ]);
});
