import { hillsProject } from '#shared/examples/hills';
import { cellOf } from '#shared/project/scenario';
import { serviceOf } from '#worker/service/service';
import { inFreeSpace, providerWith, scattered } from '../service/networks';
import { expect, test } from './fixtures';
import { MapPage, quick } from './map-page';

const grid = (page) => page.getByRole('grid', { name: 'Homes' });
const homes = (page) => grid(page).getByRole('rowgroup').getByRole('row');
const side = (page) => page.getByRole('region', { name: 'Side panel' });

async function enter(input, text) {
  await input.fill(text);
  await input.press('Enter');
}

test('a provider starts from a tower and a plan, and checks an address without changing the plan', async ({
  app,
  page,
}) => {
  await page.getByRole('button', { name: 'Plan your own network…' }).click();
  await page.getByLabel('Tower’s latitude and longitude').fill('52.3 -3.45');
  await page.getByLabel('Speed down').fill('50');
  await page.getByLabel('Contention').fill('10:1');
  await page.getByRole('button', { name: 'Create the project' }).click();
  await expect(page.getByRole('button', { name: 'Import homes…' })).toBeVisible();

  await enter(page.getByLabel('Address to check'), '52.302, -3.45');
  await expect(side(page).getByRole('status')).toContainText('Yes. Served from Tower');
  await enter(page.getByLabel('Address to check'), '-3.45, 52.3');
  await expect(side(page)).toContainText('Latitude comes first.');
  await enter(page.getByLabel('Address to check'), '52.6, -3.45');
  await expect(side(page).getByRole('status')).toContainText('No mast up to 15 m');
  await app.expectAccessible();

  await page.getByRole('button', { name: 'User classes' }).click();
  await enter(page.getByLabel('Speed down'), '40');
  await expect(page.getByText(/utility/i)).toHaveCount(0);
  const { classes, scenarios, origin } = await app.savedProject();
  expect(origin).toEqual({ latitudeDeg: 52.3, longitudeDeg: -3.45 });
  expect(classes).toMatchObject([{ plan: { downBps: 40e6, contention: 10 }, utility: { scaleBps: 4e6 } }]);
  expect(scenarios[0]).toMatchObject({ fixedUsers: [], spreadCounts: [] });
});

test('the Service view lists, filters and exports the homes, and selects on the map and back', async ({
  app,
  page,
}) => {
  const project = quick(hillsProject());
  const { users } = serviceOf(cellOf(project, project.scenarios[0]));
  const blocked = users.filter(({ reason }) => reason === 'blocked');
  await app.open(project);
  const map = new MapPage(page);
  await page.getByRole('radio', { name: 'Service' }).check();
  await expect(side(page)).toContainText(`${users.filter(({ served }) => served).length} of 71 homes`);
  await enter(side(page).getByRole('textbox', { name: 'Drops' }), '30');
  await expect(side(page).getByRole('group', { name: 'Speed in the busy hour' })).toContainText('10th percentile');
  await expect(grid(page)).toContainText('too few');
  await app.expectAccessible();

  const school = project.scenarios[0].fixedUsers.at(-1)!;
  await map.click(school);
  await expect(grid(page).getByRole('row', { selected: true })).toContainText('School');
  await expect(grid(page).getByRole('row', { selected: true })).toBeInViewport();

  await side(page)
    .getByRole('button', { name: /^Blocked/ })
    .click();
  await expect(grid(page)).toHaveAttribute('aria-rowcount', String(blocked.length + 1));
  const { bytes } = await app.savedFile(() => page.getByRole('button', { name: 'Export CSV' }).click());
  const ids = String(bytes)
    .trim()
    .split('\r\n')
    .map((line) => line.split(',')[0]);
  expect(ids.slice(1)).toEqual(blocked.map(({ id }) => id));

  await page.getByLabel('Find a home').fill(blocked[0].name);
  await homes(page).first().click();
  await page.getByRole('radio', { name: 'Inspect' }).check();
  await expect(page.getByTestId('inspector').getByLabel('Name', { exact: true })).toHaveValue(blocked[0].name);
});

test('a list of 10,000 homes keeps only the rows in sight, and the keyboard reaches its end', async ({ app, page }) => {
  const project = quick(inFreeSpace(providerWith(scattered(10_000, 5000, 'crowd'))), 1);
  project.classes[0].plan.contention = 5000;
  await app.open(project);
  await page.getByRole('radio', { name: 'Service' }).check();
  await expect(grid(page)).toHaveAttribute('aria-rowcount', '10001');
  await grid(page).press('End');
  await expect(grid(page).getByRole('row', { selected: true })).toContainText('Home 10000');
  expect(await homes(page).count()).toBeLessThan(50);
});
