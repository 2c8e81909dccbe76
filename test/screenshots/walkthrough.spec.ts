// Takes the manual's pictures in the desktop app.
import type { Page } from '@playwright/test';
import { expect, test } from '../e2e/fixtures';
import { at, MapPage } from '../e2e/map-page';

const PATIENT = { timeout: 150_000 };

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function shoot(page: Page, name: string) {
  await page.mouse.move(400, 2);
  await expect(page.getByRole('region', { name: 'Messages' })).toBeEmpty();
  await page.waitForTimeout(1000);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

test('the plan', async ({ app, page }) => {
  const map = new MapPage(page);
  const resize = (heightPx: number) =>
    app.desktop.electron.evaluate(
      ({ BrowserWindow }, heightPx) => BrowserWindow.getAllWindows()[0].setContentSize(1600, heightPx),
      heightPx,
    );
  await resize(1000);
  await page.locator('[data-example="hills"]').click();
  await press(page, 'Three relays');
  await page.getByRole('radio', { name: 'Service' }).check();
  await page.getByRole('button', { name: /^Close the list/ }).click();
  await map.settled();
  await map.click(at(-0.3 * 1230, -0.3 * 3180));
  await expect(map.budget.getByRole('img', { name: 'Profile from Tower to Black Tor' })).toBeVisible();
  await map.settled();
  // Once the map is panned, a taller window keeps its scale, and every home fits above the card.
  const [x, y] = await map.pixel(at(0, 0));
  await page.mouse.move(1100, 400);
  await page.mouse.down();
  await page.mouse.move(1100 + 720 - x, 400 + 295 - y, { steps: 4 });
  await page.waitForTimeout(500);
  await page.mouse.up();
  await resize(1140);
  await page.waitForTimeout(1000);
  await map.settled();
  await shoot(page, 'plan');
});

test('the cost curve', async ({ page }) => {
  await page.locator('[data-example="hills"]').click();
  await press(page, 'Tower only');
  await page.keyboard.press('p');
  await press(page, 'Find the cheapest plan');
  await page.getByRole('button', { name: 'Show cost against homes served' }).waitFor(PATIENT);
  await new MapPage(page).settled();
  await press(page, 'Show cost against homes served');
  await shoot(page, 'propose');
});

test('the comparison', async ({ page }) => {
  await page.locator('[data-example="reference"]').click();
  await press(page, 'Run');
  await expect(page.getByRole('region', { name: 'Compare: results' })).toHaveAttribute('aria-busy', 'false', PATIENT);
  await shoot(page, 'compare');
});
