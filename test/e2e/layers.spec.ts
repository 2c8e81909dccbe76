import { fromArrayBuffer } from 'geotiff';
import { hillsProject } from '#shared/examples/hills';
import { urbanProject } from '#shared/examples/urban';
import { cellOf } from '#shared/project/scenario';
import { groundOf } from '#worker/terrain/ground';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

test('on terrain the map shows the ground, what a site sees, and where a relay could stand', async ({ app, page }) => {
  const project = quick(hillsProject(), 1);
  await app.open(project);
  const map = new MapPage(page);
  const picker = map.layers.getByLabel('Layer', { exact: true });
  const readout = page.getByTestId('readout');
  const site = project.candidates.find(({ name }) => name === 'Black Tor')!;
  const beside = at(site.xM - 300, site.yM - 150);

  await map.settled();
  await map.hover(beside);
  await expect(readout).toContainText(/Ground \d+ m.*Mbit\/s/);
  const shownM = Number(/Ground (\d+) m/.exec((await readout.textContent())!)![1]);
  expect(Math.abs(shownM - groundOf(cellOf(project, project.scenarios[0]))!.heightAt(beside))).toBeLessThan(6);
  await expect.poll(async () => (await map.colourAt('relief', beside))[3]).toBeGreaterThan(0);

  await picker.selectOption('sight');
  await expect(map.layers).toContainText('From Tower');
  await expect(readout).toContainText('Hidden');
  await map.click(site);
  await expect(map.layers).toContainText('From Black Tor');

  await picker.selectOption('relay-sites');
  const finding = page.getByTestId('relay-sites');
  await expect(finding).toContainText(/\d+ of 71 users are poorly served/, { timeout: 60_000 });
  const reached = async () => Number(/reaches (\d+)/.exec((await finding.textContent())!)![1]);
  const withUsualMast = await reached();
  await map.layers.getByLabel('Mast for a new relay').fill('80');
  await page.keyboard.press('Enter');
  await expect.poll(reached, { timeout: 60_000 }).toBeGreaterThan(withUsualMast);
  await app.expectAccessible();

  await picker.selectOption('sinr');
  await page.keyboard.press('ControlOrMeta+Shift+e');
  const dialog = page.getByRole('dialog', { name: 'Export' });
  await dialog.getByText('Coverage', { exact: true }).click();
  await dialog.getByLabel('Format').selectOption('tif');
  await dialog.getByLabel('Size').selectOption('512');
  const { name, bytes } = await app.savedFile(() => dialog.getByRole('button', { name: 'Export…' }).click());
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  expect([name.slice(-4), image.getWidth(), image.getBoundingBox()]).toEqual(['.tif', 512, [-4500, -4500, 4500, 4500]]);
});

test('with several cells the pointer tells the SINR and who interferes most', async ({ app, page }) => {
  await app.open(quick(urbanProject(), 1));
  const map = new MapPage(page);
  await map.layers.getByLabel('Layer', { exact: true }).selectOption('sinr');
  await map.hover(at(150, 60));
  await expect(page.getByTestId('readout')).toContainText(
    /\d dB.*Most interference: .+, \d+ dB (over|under) the noise/,
  );
});
