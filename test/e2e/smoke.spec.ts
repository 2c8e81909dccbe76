import { expect, test } from './fixtures';

test('opens and saves', { tag: '@desktop' }, async ({ app, page }) => {
  await app.open('reference');
  expect((await app.savedProject()).scenarios[0].relays).toHaveLength(6);
  await app.expectAccessible();
  await page.screenshot({ path: `/tmp/shell-${app.host}.png` });
});
