import type { Page } from '@playwright/test';
import { distanceM } from '#shared/geo/plane';
import { newRelays } from '#shared/project/create';
import { candidatesAt, FARM, MILL, twoCustomers } from '../placement/cells';
import { expect, test } from './fixtures';

const project = twoCustomers({ candidates: candidatesAt([FARM, MILL, { xM: 0, yM: -2000 }], [2, 1, 1]) });

async function showPanel(page: Page) {
  await page.getByRole('radio', { name: 'Propose' }).check();
  const panel = page.getByRole('region', { name: 'Side panel' });
  return {
    panel,
    proposal: panel.getByRole('group', { name: 'Proposal' }),
    press: (name: string) => panel.getByRole('button', { name }).press('Enter'),
  };
}

test(
  'a refused request, then a proposal that arrives as one new scenario',
  { tag: '@desktop' },
  async ({ app, page }) => {
    await app.open(project);
    const { panel, proposal, press } = await showPanel(page);
    await panel.getByLabel('Allowed sites').selectOption('candidates');
    await panel.getByLabel('Number of relays').fill('4');
    await press('Place the relays');
    await expect(panel.getByRole('alert')).toContainText('only 3 candidate sites');
    await app.expectAccessible();

    await panel.getByLabel('Allowed sites').selectOption('anywhere');
    await panel.getByLabel('Number of relays').fill('2');
    await press('Place the relays');
    await expect(proposal).toContainText('Clearly better than “No relays”: guarantees met +100.0', { timeout: 90_000 });
    await expect(proposal).toBeFocused();
    await app.expectAccessible();

    const { scenarios } = await app.savedProject();
    expect(scenarios).toMatchObject([project.scenarios[0], { name: 'Proposed: 2 relays', proposal: { drops: 200 } }]);
    expect(scenarios[1].relays.some((relay) => distanceM(relay, FARM) < 400)).toBe(true);
    await page.keyboard.press('ControlOrMeta+z');
    expect((await app.savedProject()).scenarios).toEqual(project.scenarios);
  },
);

test('a point of the cost curve opens as a scenario, once', async ({ app, page }) => {
  await app.open(project);
  const { panel, proposal, press } = await showPanel(page);
  await panel.getByRole('radio', { name: 'Cheapest' }).check();
  await panel.getByLabel('Allowed sites').selectOption('candidates');
  await press('Limits and drops');
  await panel.getByLabel('Fresh drops').fill('20');
  await press('Find the cheapest plan');
  await expect(proposal).toContainText('The target is met with 2 relays at a cost of 3.', { timeout: 90_000 });

  for (const check of [() => app.expectAccessible(), () => undefined]) {
    await press('Show cost against benefit');
    await expect(page.getByRole('img', { name: /Guarantees met against cost/ })).toBeVisible();
    await check();
    await page.getByRole('button', { name: 'Open the plan that costs 1' }).click();
    await expect(proposal).toContainText('Farm never gets 500 kbit/s');
  }
  expect((await app.savedProject()).scenarios.map(({ relays }) => relays.length)).toEqual([0, 2, 1]);
});

test('the least power is found while the panel is hidden, and an unreachable target adds nothing', async ({
  app,
  page,
}) => {
  await app.open(twoCustomers({}, { relays: newRelays(project.scenarios[0], [FARM]) }));
  const { panel, proposal, press } = await showPanel(page);
  await panel.getByRole('radio', { name: 'Least power' }).check();
  await press('Limits and drops');
  await panel.getByLabel('Fresh drops').fill('20');
  await press('Find the least power');
  await expect(proposal).toContainText('The target is missed even at the present power');

  await panel.getByLabel('Guarantees met').fill('45');
  await press('Find the least power');
  await page.getByRole('radio', { name: 'Inspect' }).check();
  await expect(page.getByText('added “Least power: No relays”')).toBeVisible({ timeout: 90_000 });
  const { scenarios } = await app.savedProject();
  expect(scenarios).toHaveLength(2);
  expect(scenarios[1].relays[0].powerDbm).toBeLessThan(scenarios[0].relays[0].powerDbm);
});

test('a long search can be stopped with its best so far, and ends with its project', async ({ app, page }) => {
  await app.open(project);
  const { panel, proposal, press } = await showPanel(page);
  await panel.getByLabel('Number of relays').fill('12');
  await press('Place the relays');
  await expect(panel.getByRole('button', { name: 'Stop and keep the best' })).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(proposal).toContainText('The search was stopped early', { timeout: 90_000 });
  expect((await app.savedProject()).scenarios[1].relays).toHaveLength(12);

  await press('Place the relays');
  await expect(panel.getByRole('progressbar')).toBeVisible();
  await app.open(twoCustomers(), 'other.relayplan');
  await showPanel(page);
  await expect(panel.getByLabel('Number of relays')).toHaveValue('3');
  await expect(panel.getByRole('progressbar')).toBeHidden();
});

test('a provider prices a mast, requires the school, and gets a proved plan whose curve is saved', async ({
  app,
  page,
}) => {
  await app.open('hills');
  const { panel, proposal, press } = await showPanel(page);
  await expect(panel).not.toContainText(/utility/i);
  await press('Currency and masts');
  await panel.getByLabel('Currency', { exact: true }).selectOption('EUR');
  await panel.getByLabel('Mast cost').first().fill('1234');
  await panel.getByLabel('Must be served').selectOption({ label: 'Class: School' });
  await press('Find the cheapest plan');
  await expect(proposal).toContainText(/relays for €[\d,]+ serve \d+ of 71 homes/, { timeout: 120_000 });
  await expect(proposal).toContainText('No plan is cheaper');
  await expect(panel).not.toContainText(/utility/i);

  const saved = await app.savedProject();
  expect(saved.scenarios.at(-1)!.proposal!.request).toMatchObject({
    masts: saved.masts,
    requiredIds: [expect.any(String)],
  });
  await app.open(saved, 'again.relayplan');
  await showPanel(page);
  await press('Show cost against homes served');
  await expect(page.getByRole('img', { name: /Homes served against cost/ })).toBeVisible();
  await app.expectAccessible();
  await page
    .getByRole('button', { name: /^Open the plan/ })
    .last()
    .click();
  expect((await app.savedProject()).scenarios.at(-1)!.relays).toEqual(
    saved.scenarios.at(-1)!.proposal!.curve!.at(-1)!.relays,
  );
});
