import { referenceProject } from '#shared/examples/reference';
import { distanceM, type Point } from '#shared/geo/plane';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

/** A pixel is about 4 m. */
function expectNear(actual: Point, expected: Point) {
  expect(distanceM(actual, expected), `${actual.xM}, ${actual.yM}`).toBeLessThan(8);
}

const EAST_RELAY = at(666.67, 0);
const WEST_RELAY = at(-666.67, 0);

test('a relay takes the price, height and name of the site that it is left on', async ({ app, page }) => {
  const project = quick(referenceProject(2));
  const site = (name: string, place: object, cost: number) => ({
    id: name,
    name,
    locked: false,
    ...place,
    heightM: cost / 100,
    cost,
  });
  project.candidates = [
    site('East', EAST_RELAY, 1000),
    site('South', at(300, -600), 2000),
    site('North', at(0, 500), 3000),
  ];
  project.scenarios[0].relays[0].name = 'East';
  const [, west] = project.scenarios[0].relays;
  await app.open(project);
  const map = new MapPage(page);
  await map.drag(EAST_RELAY, at(600, -400));
  await expect(page.getByText('East (moved)').first()).toBeVisible();
  await map.drag(at(600, -400), at(300, -600));
  await map.hold(WEST_RELAY, at(0, 500));
  await map.hover(at(-400, 600));
  await page.mouse.up();
  await page.keyboard.press('r');
  await map.click(at(0, 500));
  expect((await app.savedProject()).scenarios[0].relays).toMatchObject([
    { name: 'South', heightM: 20, cost: 2000 },
    { name: west.name, heightM: west.heightM, cost: west.cost },
    { heightM: 30, cost: 3000 },
  ]);
});

test('places, drags, snaps, cancels and undoes', { tag: '@desktop' }, async ({ app, page }) => {
  await app.open(quick(referenceProject(2)));
  const map = new MapPage(page);
  await page.getByRole('button', { name: 'Place a Relay' }).click();
  await expect(page.getByText('Click to place a relay')).toBeVisible();
  await map.click(at(0, 500));
  await page.keyboard.press('c');
  await map.click(at(300, -600));
  await page.keyboard.press('u');
  await page.keyboard.down('Shift');
  await map.click(at(-300, 300));
  await map.click(at(-300, -300));
  await page.keyboard.up('Shift');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Select and Move' })).toHaveAttribute('aria-pressed', 'true');

  await map.drag(EAST_RELAY, at(315, -585));
  await map.hold(WEST_RELAY, at(-500, 600));
  await page.keyboard.press('Escape');
  await map.hover(at(-400, 600));
  await page.mouse.up();

  const { scenarios, candidates } = await app.savedProject();
  const { relays, fixedUsers } = scenarios[0];
  expectNear(candidates[0], at(300, -600));
  expect(relays[0]).toMatchObject({ xM: candidates[0].xM, yM: candidates[0].yM });
  expect(relays[1]).toMatchObject(WEST_RELAY);
  expectNear(relays[2], at(0, 500));
  expect(fixedUsers).toHaveLength(2);
  expectNear(fixedUsers[1], at(-300, -300));

  await page.getByRole('button', { name: /^Undo/ }).click();
  const [undone] = (await app.savedProject()).scenarios;
  expect(undone.relays[0]).toMatchObject(EAST_RELAY);
  expect(undone.fixedUsers).toHaveLength(2);
});

test('box-selects, moves all that is not locked, and has a context menu', async ({ app, page }) => {
  await app.open(quick(referenceProject(2)));
  const map = new MapPage(page);
  await map.click(WEST_RELAY, { button: 'right' });
  await app.expectAccessible();
  await page.getByRole('menuitem', { name: 'Lock or Unlock' }).click();
  await map.hover(WEST_RELAY);
  await expect(page.getByRole('tooltip')).toContainText('locked');

  await page.keyboard.press('b');
  await map.drag(at(-800, 100), at(800, -100));
  await map.drag(EAST_RELAY, at(666.67, -200));
  await map.click(at(-400, 600), { button: 'right' });
  await page.getByRole('menuitem', { name: 'Add a User Here' }).click();
  await expect(page.getByText('User 1').first()).toBeVisible();

  const [{ baseStation, relays, fixedUsers }] = (await app.savedProject()).scenarios;
  expectNear(baseStation, at(0, -200));
  expectNear(relays[0], at(666.67, -200));
  expect(relays[1]).toMatchObject({ ...WEST_RELAY, locked: true });
  expectNear(fixedUsers[0], at(-400, 600));
});

test('draws and reshapes zones and no-build areas', async ({ app, page }) => {
  await app.open(quick(referenceProject(0)));
  const map = new MapPage(page);
  await page.keyboard.press('z');
  await map.drag(at(-500, 400), at(-300, 400));
  await map.drag(at(-300, 400), at(-200, 400));
  await map.drag(at(-500, 300), at(-500, 200));

  await page.keyboard.press('x');
  for (const corner of [at(100, -200), at(700, -200), at(900, 0)]) await map.click(corner);
  await page.keyboard.press('Backspace');
  await map.click(at(100, -800), { clickCount: 2 });
  await map.drag(at(400, -500), at(700, -800));
  await map.click(at(100, -200), { clickCount: 2 });

  await page.keyboard.press('Shift+Z');
  for (const corner of [at(-800, -300), at(-400, -300), at(-400, -700)]) await map.click(corner);
  await page.keyboard.press('Escape');

  const { scenarios, noBuildAreas } = await app.savedProject();
  const near = (value: number) => expect.closeTo(value, -1.3);
  expect(scenarios[0].zones.map(({ shape }) => shape)).toEqual([
    { kind: 'circle', xM: near(-500), yM: near(300), radiusM: near(300) },
  ]);
  const corners = [
    [700, -200],
    [700, -800],
    [100, -800],
  ].map((corner) => corner.map(near));
  expect(noBuildAreas.map(({ shape }) => shape)).toEqual([{ kind: 'polygon', points: corners }]);
});

test('works from the keyboard alone', async ({ app, page }) => {
  await app.open(quick(referenceProject(0)));
  const map = new MapPage(page);
  const fittedMetresPerPx = await map.metresPerPx();
  await page.keyboard.press('r');
  await page.keyboard.press('Shift+ArrowUp');
  await page.keyboard.press('Enter');
  const [placed] = (await app.savedProject()).scenarios[0].relays;
  expect(placed.yM).toBeGreaterThan(300);

  await map.surface.focus();
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Shift+ArrowDown');
  expectNear((await app.savedProject()).scenarios[0].relays[0], at(placed.xM - 5, placed.yM - 50));

  await map.surface.press('+');
  await expect.poll(() => map.metresPerPx()).toBeCloseTo(fittedMetresPerPx / 2, 3);
  await page.keyboard.press('f');
  await expect.poll(() => map.metresPerPx()).toBeCloseTo(fittedMetresPerPx, 3);
});

test('stays usable with more users than a drop can hold', async ({ app, page }) => {
  const project = quick(referenceProject(2));
  project.scenarios[0].fixedUsers = Array.from({ length: 12_000 }, (_, index) => ({
    id: `user-${index}`,
    name: `Home ${index}`,
    locked: false,
    ...at(-600 + 10 * (index % 120), -1000 + 10 * Math.floor(index / 120)),
    heightM: 2,
    classId: 'light',
  }));
  await app.open(project);
  const map = new MapPage(page);
  await expect(map.strip).toContainText('12,016 users, and the limit is 10,000');
  await map.drag(EAST_RELAY, at(300, 500));
  await map.settled();
  await map.hover(at(0, -500));
  await expect(page.getByRole('tooltip')).toContainText(/Home \d+/);
  expectNear((await app.savedProject()).scenarios[0].relays[0], at(300, 500));
});
