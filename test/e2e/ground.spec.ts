import { encode } from 'fast-png';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { referenceProject } from '#shared/examples/reference';
import type { GeoPosition } from '#shared/geo/earth';
import type { Project } from '#shared/project/project';
import { expect, test } from './fixtures';
import { at, MapPage, quick } from './map-page';

type Colour = number[];
const DEGREE = Math.PI / 180;

function png(width: number, height: number, colourAt: (x: number, y: number) => Colour) {
  const data = new Uint8Array(width * height * 3);
  for (let index = 0; index < width * height; index++)
    data.set(colourAt(index % width, Math.floor(index / width)), 3 * index);
  return encode({ width, height, data, channels: 3 });
}

const quadrant = (east: boolean, north: boolean): Colour => [east ? 255 : 0, north ? 255 : 0, 128];

/** Serves a world whose four colours meet at one place. */
async function startTileServer(mark: GeoPosition) {
  const requests: { path: string; userAgent: string }[] = [];
  const server = createServer(({ url = '', headers }, response) => {
    requests.push({ path: url, userAgent: headers['user-agent'] ?? '' });
    const [z, column, row] = url.slice(1).split(/[/.]/).map(Number);
    const valid = [column, row].every((index) => index >= 0 && index < 2 ** z);
    const colourAt = (x: number, y: number) => {
      const longitudeDeg = (360 * (column + (x + 0.5) / 256)) / 2 ** z - 180;
      const latitudeDeg = Math.atan(Math.sinh(Math.PI * (1 - (2 * (row + (y + 0.5) / 256)) / 2 ** z))) / DEGREE;
      return quadrant(Math.sin((longitudeDeg - mark.longitudeDeg) * DEGREE) > 0, latitudeDeg > mark.latitudeDeg);
    };
    response.writeHead(valid ? 200 : 404, { 'content-type': 'image/png', 'access-control-allow-origin': '*' });
    response.end(valid ? png(256, 256, colourAt) : undefined);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, requests, stop: () => server.close().closeAllConnections() };
}

/** From the WGS84 radii of curvature, which is good to centimetres this close. */
function offset({ latitudeDeg, longitudeDeg }: GeoPosition, eastM: number, northM: number): GeoPosition {
  const [a, e2] = [6_378_137, 0.00669438];
  const w = Math.sqrt(1 - e2 * Math.sin(latitudeDeg * DEGREE) ** 2);
  return {
    latitudeDeg: latitudeDeg + northM / ((a * (1 - e2)) / w ** 3) / DEGREE,
    longitudeDeg: longitudeDeg + eastM / ((a / w) * Math.cos(latitudeDeg * DEGREE)) / DEGREE,
  };
}

function placed(origin: GeoPosition, server: string, attribution = 'Test tiles'): Project {
  const tiles = { urlTemplate: `${server}/{z}/{x}/{y}.png`, attribution, maxZoom: 19 };
  return { ...quick(referenceProject(0), 1), origin, background: { image: null, tiles } };
}

for (const [name, origin, tag] of [
  ['at 70° N', { latitudeDeg: 70, longitudeDeg: 25 }, []],
  ['across longitude 0', { latitudeDeg: 51.5, longitudeDeg: -0.003 }, []],
  ['across longitude 180', { latitudeDeg: -16.8, longitudeDeg: 179.998 }, ['@desktop']],
] as const) {
  test(`tiles line up ${name}`, { tag: [...tag] }, async ({ app, page }) => {
    const server = await startTileServer(offset(origin, 700, -500));
    try {
      await app.open(placed(origin, server.origin));
      const map = new MapPage(page);
      await page.getByRole('button', { name: 'Ground', exact: true }).click();
      await map.settled();
      expect(server.requests).toEqual([]);

      app.allowRequests(server.origin);
      await page.getByLabel('Fetch tiles from').check();
      const expectQuadrant = (xM: number, yM: number) =>
        expect
          .poll(() => map.colourAt('tiles', at(xM, yM)), `${xM}, ${yM}`)
          .toEqual([...quadrant(xM > 700, yM > -500), 255]);
      // Within three pixels of the mark, and then all the way across, where a seam would show.
      for (const xM of [689, 711]) for (const yM of [-511, -489]) await expectQuadrant(xM, yM);
      for (const xM of [-1000, -400, 100, 205, 213, 221, 400, 1100]) await expectQuadrant(xM, 800);
      expect(server.requests.length).toBeLessThan(64);
      if (app.host === 'desktop') expect(server.requests[0].userAgent).toMatch(/Relay ?Planner/i);
    } finally {
      server.stop();
    }
  });
}

test('tiles are credited in plain text, and the plan works without them', async ({ app, page }) => {
  const origin = { latitudeDeg: 52, longitudeDeg: 1 };
  const server = await startTileServer(origin);
  server.stop();
  app.allowRequests(server.origin);
  app.allowConsole(/ERR_CONNECTION_REFUSED/);
  await app.open(placed(origin, server.origin, '<b>Survey</b> & co'));
  const map = new MapPage(page);
  await page.getByRole('button', { name: 'Ground', exact: true }).click();
  await page.getByLabel('Fetch tiles from').check();
  await expect(page.getByText('<b>Survey</b> & co')).toBeVisible();
  await expect(page.getByText('cannot be reached').first()).toBeVisible();
  await map.settled();
  await map.hover(at(0, 0));
  await expect(page.getByTestId('readout')).toContainText(/5[12]\.\d{5}° N, [01]\.\d{5}° E/);
  await app.expectAccessible();

  await page.getByLabel('Tile address').fill('https://{s}.example.org/{z}/{x}/{y}.png');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('names one server');
  // Allowing one address allows no other, so choosing the preset makes no request.
  await page.getByLabel('Tile source').selectOption('osm');
  await expect(page.getByLabel('Fetch tiles from tile.openstreetmap.org')).not.toBeChecked();
  expect((await app.savedProject()).background.tiles?.attribution).toContain('© OpenStreetMap contributors');
});

test('an image is scaled by two points, moved, and stored in the project', async ({ app, page }) => {
  await app.open(quick(referenceProject(0), 1));
  const map = new MapPage(page);
  await page.getByRole('button', { name: 'Ground', exact: true }).click();
  const choose = () => page.getByRole('button', { name: 'Choose a PNG or JPEG' }).click();
  const picture = png(200, 100, (x, y) => quadrant(x >= 100, y < 50));
  await app.pickFile({ name: 'notes.png', content: 'not a picture' }, choose);
  await expect(page.getByText('notes.png: this is not a PNG or JPEG picture.')).toBeVisible();
  await app.pickFile({ name: 'cut.png', content: picture.slice(0, 12) }, choose);
  await expect(page.getByText('cut.png: the picture is damaged')).toBeVisible();

  await app.pickFile({ name: 'site.png', content: picture }, choose);
  await expect(page.getByText('Click two points on the image')).toBeVisible();
  await map.click(at(0, 0));
  await map.click(at(800, 0));
  await page.getByLabel('True distance').fill('400');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Move', exact: true }).click();
  await map.drag(at(100, 100), at(100, 400));
  await expect.poll(() => map.colourAt('backdrop', at(-200, 450))).toEqual([...quadrant(false, true), 255]);
  await expect.poll(() => map.colourAt('backdrop', at(200, 150))).toEqual([...quadrant(true, false), 255]);

  await page.getByRole('radio', { name: 'On Earth' }).check();
  await page.getByLabel('Latitude of origin').fill('10.5 N, 18°30′E');
  await page.keyboard.press('Enter');
  await page.getByLabel('Latitude of origin').fill('-33,9');
  await page.keyboard.press('Enter');
  const { background, origin } = await app.savedProject();
  expect(origin).toEqual({ latitudeDeg: -33.9, longitudeDeg: 18.5 });
  expect(background.image).toMatchObject({
    dataUrl: `data:image/png;base64,${Buffer.from(picture).toString('base64')}`,
    metresPerPx: expect.closeTo(5, 1),
    yM: expect.closeTo(300, -1.3),
  });
});
