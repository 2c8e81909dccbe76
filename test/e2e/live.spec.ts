import { coverageScale } from '#shared/presentation/coverage/scales';
import { referenceProject } from '#shared/examples/reference';
import { villagesProject } from '#shared/examples/villages';
import { formatRate } from '#shared/presentation/format';
import { cellOf } from '#shared/project/scenario';
import { dropFigures } from '#worker/live/figures';
import { solveDrop } from '#worker/live/solved-drop';
import { subscriberProject } from '../study/subscribers';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

test(
  'the strip answers during a drag, and never passes old figures as current',
  { tag: '@desktop' },
  async ({ app, page }) => {
    const project = quick(referenceProject(1));
    const cell = cellOf(project, project.scenarios[0]);
    const utility = [0, 1, 2, 3].reduce((sum, drop) => sum + dropFigures(cell, 1, drop).utility, 0) / 4;
    await app.open(project);
    const map = new MapPage(page);
    await map.settled();
    const { value, note } = map.figure('Utility');
    await expect(value).toHaveText(utility.toFixed(2));
    await expect(map.strip).toContainText(/4 drops\s*\d+\.\d% of the best possible/);

    const states = await map.strip.evaluateHandle((strip) => {
      const seen: string[] = [];
      const record = () => seen.push(`${strip.dataset.state} ${strip.querySelector('dd')!.textContent}`);
      new MutationObserver(record).observe(strip, { attributeFilter: ['data-state'] });
      return seen;
    });
    await map.hold(at(666.67, 0), at(900, -400));
    await expect(value).not.toHaveText(utility.toFixed(2));
    await map.settled();
    // Selecting the relay first refines the same figures, for what one more dB buys.
    const [first] = (await states.jsonValue()).filter(
      (seen) => !new RegExp(`^(refining|done) ${utility.toFixed(2)}`).test(seen),
    );
    expect(first).toBe(`outdated ${utility.toFixed(2)}`);
    await page.mouse.up();
    const change = Number((await note.innerText()).replace('−', '-'));
    expect(Math.abs(Number(await value.innerText()) - change - utility)).toBeLessThan(0.011);

    await page.keyboard.press('ControlOrMeta+z');
    await expect(value).toHaveText(utility.toFixed(2));
    await app.expectAccessible();
  },
);

test('subscribers in two cells lead with homes and load, live and in a comparison', async ({ app, page }) => {
  await app.open(subscriberProject([20, 6], 'certified', 6));
  const map = new MapPage(page);
  await map.settled();
  await expect(map.figure('Homes served').value).toHaveText('21 of 26');
  await expect(map.figure('Highest load').note).toHaveText('no room for 5');
  await expect(map.strip).not.toContainText(/utility/i);
  const speed = await map.figure('Busy-hour speed').value.innerText();

  await page.keyboard.press('d');
  const viewer = page.getByRole('region', { name: 'Drop viewer' });
  await expect(viewer.getByRole('table')).toContainText('Home 0.');
  await viewer.getByRole('combobox', { name: 'Cell' }).selectOption('Tower 2');
  await expect(viewer.getByRole('table')).not.toContainText('Home 0.');
  await app.expectAccessible();

  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByRole('table', { name: 'Cells' }).getByRole('row', { name: /Tower 2/ })).toContainText(
    '6 of 6',
  );
  await expect(page.getByRole('region', { name: 'Compare: results' })).toHaveAttribute('aria-busy', 'false');
  const { busyHour } = (await app.savedProject()).results.compare!.cases[0].rows[0];
  expect(speed).toBe(formatRate(busyHour!.meanBps.mean));
});

test('says so where relays do not help, and when there is nobody to serve', async ({ app, page }) => {
  const project = quick(referenceProject(1));
  const [scenario] = project.scenarios;
  scenario.radio = { ...scenario.radio, allowDirect: true };
  scenario.relays[0].backhaulGainDbi = -30;
  scenario.relays[0].cableLossDb = 30;
  scenario.spreadCounts = [{ classId: 'light', count: 5 }];
  await app.open(project);
  const map = new MapPage(page);
  await expect(map.figure('Relays add').value).toHaveText(/0\.0% utility/);
  await expect(map.figure('Relays add').note).toHaveText(/do not help|no clear gain/);
  await expect(map.figure('Guarantees met').note).toHaveText('none asked for');

  await app.open({ ...project, scenarios: [{ ...scenario, spreadCounts: [] }] }, 'empty.relayplan');
  await expect(map.strip).toContainText('There are no users yet');
});

test('each layer has its legend, and the map shows the legend’s colours', async ({ app, page }) => {
  const project = quick(referenceProject());
  const [scenario] = project.scenarios;
  await app.open(project);
  const map = new MapPage(page);
  const picker = map.layers.getByLabel('Layer', { exact: true });
  const place = at(800, 60);

  await picker.selectOption('none');
  await expect.poll(() => map.colourAt('backdrop', place)).toEqual([255, 255, 255, 255]);
  // Erceg B loses 89.2 dB from Relay 1 and 120.3 dB from the base station: −74 dBm, 32 dB, and 6.6 against 4.2 Mbit/s.
  for (const [layer, band] of [
    ['rate', '5 to 10 Mbit/s'],
    ['snr', '30 dB or more'],
    ['received-power', '−80 to −70 dBm'],
    ['best-server', 'Relay 1'],
    ['relay-gain', '1.5 to 2 ×'],
  ] as const) {
    await picker.selectOption(layer);
    await expect(map.layers.getByTitle(band, { exact: true })).toBeVisible();
    const { colour } = coverageScale(layer, scenario).bands.find(({ label }) => label === band)!;
    const overWhite = [1, 3, 5].map((from) =>
      expect.closeTo(255 - 0.58 * (255 - parseInt(colour.slice(from, from + 2), 16)), -0.6),
    );
    await expect.poll(() => map.colourAt('backdrop', place), layer).toEqual([...overWhite, 255]);
  }

  const rate = map.layers.getByLabel('Rate for the share of area');
  for (const [typed, share] of [
    ['0,1', '100%'],
    ['500', '0%'],
  ]) {
    await rate.fill(typed);
    await rate.press('Enter');
    await expect(page.getByTestId('area-share')).toHaveText(new RegExp(`^\\s*${share} of the area`));
  }
  await map.layers.getByRole('button', { name: 'Layer options' }).click();
  await app.expectAccessible();
});

test('a point or a link shows its budget and the hop that limits it', async ({ app, page }) => {
  const project = quick(referenceProject(2));
  project.scenarios[0].relays[1].backhaulGainDbi = -30;
  project.scenarios[0].spreadCounts = [];
  await app.open(project);
  const map = new MapPage(page);
  const line = (name: string) => map.budget.getByRole('row', { name: new RegExp(`^${name}`) }).getByRole('cell');

  await map.click(at(850, 100));
  await expect(map.budget).toContainText('Hop 2, from Relay 1 to the user, is the limit.');
  await expect(line('EIRP')).toHaveText(['dBm', '44.0', '35.0', '44.0']);
  await expect(line('Building loss')).toHaveText(['dB', '0.0', '−20.0', '−20.0']);
  await app.expectAccessible();
  await map.budget.getByLabel('Route').selectOption({ label: 'Direct, not allowed' });
  await expect(line('EIRP')).toHaveText(['dBm', '44.0']);
  await page.getByRole('button', { name: 'Close the link budget' }).click();

  await map.click(at(-740, 60));
  await map.budget.getByLabel('Route').selectOption('relay-2');
  await expect(map.budget).toContainText('Hop 1, from Base station to Relay 2, is the limit.');
  await map.click(at(-300, 0));
  await expect(map.budget).toContainText('Backhaul of Relay 2');
  await expect(line('Distance')).toHaveText(['667 m']);
  await page.keyboard.press('Escape');
  await expect(map.budget).toBeHidden();
});

test('the drop on show follows a drag, and is the one that the layout keeps', async ({ app, page }) => {
  await app.open(quick(referenceProject(1)));
  const map = new MapPage(page);
  await map.click(at(666.67, 0));
  await page.keyboard.press('d');
  const figures = page.locator('[aria-label="Drop viewer"][aria-busy="false"] dl');
  const before = await figures.innerText();
  await map.hold(at(666.67, 0), at(900, -400));
  await map.settled();
  const held = await figures.innerText();
  await page.mouse.up();
  const project = await app.savedProject();
  const cell = cellOf(project, project.scenarios[0]);
  expect(held).not.toBe(before);
  expect(held).toContain(
    formatRate(solveDrop({ cell, seed: 1, dropIndex: 0, allocator: { id: 'certified' } }).throughputBps),
  );
});

test('the drop viewer steps through drops and allocators', async ({ app, page }) => {
  const project = quick(villagesProject());
  project.scenarios.reverse();
  const cell = cellOf(project, project.scenarios[0]);
  await app.open(project);
  const map = new MapPage(page);
  await page.keyboard.press('d');
  const viewer = page.getByRole('region', { name: 'Drop viewer' });
  await viewer.getByRole('button', { name: 'Next drop' }).click();

  for (const id of ['round-robin', 'certified'] as const) {
    await viewer.getByLabel('Allocator').selectOption(id);
    const drop = solveDrop({ cell, seed: 1, dropIndex: 1, allocator: { id } });
    const best = drop.users.reduce((a, b) => (b.rateBps > a.rateBps ? b : a));
    await expect(viewer).toContainText(formatRate(drop.throughputBps));
    await expect(viewer.getByRole('row', { name: best.name })).toContainText(formatRate(best.rateBps));
    await expect(viewer.getByText(/guarantees? not met/)).toHaveCount(Number(drop.users.some((user) => user.unmet)));
    await viewer.getByRole('slider').press('End');
    const [{ allocation, slices }] = drop.cells;
    await expect(viewer).toContainText(`Subcarrier 50, slice ${slices}: ${drop.users[allocation.user.at(-1)!].name}`);
  }

  const clinic = at(2470, 330);
  const ring = at(clinic.xM + 11 * (await map.metresPerPx()), clinic.yM);
  await viewer.getByRole('button', { name: 'Clinic' }).click();
  await expect.poll(async () => (await map.colourAt('accents', ring))[3]).toBeGreaterThan(100);
  await app.expectAccessible();
});
