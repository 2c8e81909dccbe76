// Follows docs/walkthrough.md in the desktop app, and takes its pictures.
import { expect, test } from '../e2e/fixtures';
import { at, MapPage } from '../e2e/map-page';

test('the walk-through', async ({ page }) => {
  const map = new MapPage(page);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  async function shoot(name: string) {
    await page.mouse.move(0, 719);
    await expect(page.getByRole('region', { name: 'Messages' })).toBeEmpty();
    await page.waitForTimeout(600);
    await page.screenshot({ path: `docs/images/${name}.png` });
  }

  await page.emulateMedia({ colorScheme: 'light' });
  await shoot('start');

  await page.locator('[data-example="villages"]').click();
  await press('Ring of three');
  await map.settled();
  await map.drag(at(1732, -1000), at(2330, 250));
  await map.settled();
  await shoot('plan');

  await page.keyboard.press('Escape');
  await map.layers.getByRole('combobox').first().selectOption('Best server');
  await map.click(at(230, 1880));
  await expect(map.budget).toBeVisible();
  await page.keyboard.press('d');
  await press('Switch Light or Dark');
  await map.settled();
  await shoot('link-budget');

  await press('Switch Light or Dark');
  await map.surface.press('Escape');
  await map.layers.getByRole('combobox').first().selectOption('Achievable rate');
  await page.keyboard.press('p');
  await press('Place the relays');
  await expect(page.getByRole('group', { name: 'Proposal' })).toContainText('Clearly better', { timeout: 120_000 });
  await map.settled();
  await shoot('proposal');

  await press('Run');
  await expect(page.getByRole('region', { name: 'Compare: results' })).toHaveAttribute('aria-busy', 'false', {
    timeout: 120_000,
  });
  await shoot('compare');
});
