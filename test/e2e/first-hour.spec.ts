// docs/walkthrough.md, on invented ground: a plain with a ridge 2 km north of the tower.
import { zipSync } from 'fflate';
import { pageTexts } from '../helpers/pdf';
import { hgt } from '../terrain/files';
import { expect, test } from './fixtures';

const ridge = (north: number) => 200 + 150 * Math.exp(-(((north - 49.52) / 0.004) ** 2));

/** Half of them behind the ridge. Nothing in the file says that its rows are homes. */
const HOMES = [
  'Surname,GPS Lat,GPS Long',
  ...Array.from({ length: 24 }, (_, at) => `Meier ${at + 1},${at % 2 ? 49.535 : 49.488},${11.488 + at / 1000}`),
].join('\r\n');
const POLES = [
  'Pole,Lat,Long,Pole height (m),Quote (€)',
  'Dear ridge,49.5205,11.503,15,"€6,900"',
  'Cheap ridge,49.5205,11.497,15,"€4,700"',
  'Meadow,49.49,11.52,15,€900',
].join('\r\n');

test('a provider goes from a tower and two spreadsheets to a report', { tag: '@desktop' }, async ({ app, page }) => {
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const side = page.getByRole('region', { name: 'Side panel' });
  async function press(name: string) {
    await button(name).waitFor();
    expect(await page.locator('body').innerText()).not.toMatch(/utility/i);
    await button(name).click();
  }

  await press('Plan your own network…');
  await page.getByLabel('Tower’s latitude and longitude').fill('49.5, 11.5');
  await page.getByLabel('Tower’s antennas').selectOption('3 sectors');
  await press('Create the project');
  await expect(page.getByRole('group', { name: 'Sites', exact: true })).toContainText('3 sectors');

  await app.pickFile({ name: 'list.csv', content: HOMES }, () => press('Import homes…'));
  await expect(page.getByText(/^Adds \d+ homes/)).toBeVisible();
  await press('Import');
  await expect(side).toContainText('of 24 homes');

  await app.dropFile({ name: 'N49E011.zip', content: zipSync({ 'N49E011.hgt': hgt(49, 11, ridge) }, { level: 1 }) });
  await press('Add to the project');
  await expect(side).toContainText(/12 of 24 homes.*Blocked/);

  await press('Find relays for the rest');
  await app.pickFile({ name: 'quotes.csv', content: POLES }, () => press('Import sites and prices…'));
  await press('Import');
  await press('Find the cheapest plan');
  await expect(page.getByRole('group', { name: 'Proposal' })).toContainText(/€4,700 serves? 24 of 24/, {
    timeout: 120_000,
  });

  await press('Report');
  const pages = pageTexts((await app.savedFile(() => press('Export'))).path);
  expect(pages[0]).toMatch(/1 relay for €4,700.*Cheap ridge/s);
  expect(pages.join()).not.toMatch(/utility/i);
});
