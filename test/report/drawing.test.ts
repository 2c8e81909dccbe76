import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Atlas } from '#main/report/map/atlas';
import { trueNorthDeg } from '#main/report/map/furniture';
import { relayKeys } from '#main/report/map/relay-keys';
import { drawChart } from '#main/report/pdf/chart';
import { Sheet } from '#main/report/pdf/sheet';
import { barsConfig } from '#shared/presentation/charts/bars';
import type { ChartDefinition } from '#shared/presentation/charts/chart';
import { linesConfig } from '#shared/presentation/charts/lines';
import type { Project } from '#shared/project/project';
import { pagePixels, pageWords, rasterImages } from '../helpers/pdf';
import { scratchFolder } from '../helpers/scratch';
import { printer } from './printing';
import { villagesWith } from './projects';

const inScratch = scratchFolder();
const print = printer();
const SIDE = 400;
const BOX = { x: 0, y: 0, width: SIDE, height: SIDE };
const range = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index);

async function drawn(draw: (sheet: Sheet) => void, dpi = 72) {
  const sheet = new Sheet({ width: SIDE, height: SIDE }, {});
  sheet.doc.addPage();
  draw(sheet);
  const path = inScratch('drawing.pdf');
  writeFileSync(path, await sheet.finish());
  return { ...pagePixels(path, 1, dpi), words: pageWords(path)[0] };
}

const mapOf = (project: Project) =>
  drawn((sheet) => new Atlas(sheet, project, project.scenarios).draw(project.scenarios.at(-1)!, BOX));

describe('a map', () => {
  test('has a scale bar that agrees with the cell, north up, and faster ground lighter in greyscale', async () => {
    const { grey, words } = await mapOf(villagesWith(2));
    const inDisc = range(SIDE - 6, 3).filter((x) => grey(x, SIDE / 2) < 215);
    const pointsPerKm = (inDisc.at(-1)! - inDisc[0]) / 6;
    const label = words.find(({ text }) => text === 'km')!;
    const barY = range(10, Math.floor(label.bottom) - 1).find((y) => grey(15, y) < 60)! + 1;
    const inBar = range(90, 3).filter((x) => grey(x, barY) < 200);
    expect(words.find(({ text, top }) => top === label.top && text !== 'km')!.text).toBe('1');
    expect(Math.abs(inBar.at(-1)! - inBar[0] - pointsPerKm)).toBeLessThan(2);

    // The first relay stands 2 km due north, and its mark is dark about a white core.
    expect(grey(SIDE / 2 - 3, SIDE / 2 - 2 * pointsPerKm + 3)).toBeLessThan(70);
    const southwards = [0.5, 1.4, 2.05, 2.9].map((km) => grey(SIDE / 2, SIDE / 2 + km * pointsPerKm));
    southwards.slice(1).forEach((shade, index) => expect(shade).toBeLessThan(southwards[index] - 8));
  });

  test('has a north arrow that follows the meridians', () => {
    // They converge by the difference in longitude times the sine of the latitude: at 60° N, 100 km east is 1.79° × 0.866.
    expect(trueNorthDeg({ latitudeDeg: 60, longitudeDeg: 10 }, { xM: 100_000, yM: 0 })).toBeCloseTo(360 - 1.55, 1);
  });

  test('numbers relays unless their names already do', () => {
    const keys = (...names: string[]) =>
      relayKeys(names.map((name) => ({ ...villagesWith(2).scenarios[1].relays[0], name })));
    expect(keys('Relay 2', 'Pole 7').map(({ number }) => number)).toEqual(['2', '7']);
    expect(keys('Relay 2', 'Pole 2').map(({ name }) => name)).toEqual(['1. Relay 2', '2. Pole 2']);
    expect(keys('Mill').map(({ name }) => name)).toEqual(['1. Mill']);
  });
});

describe('the background image', () => {
  const side = 64;
  const [RED, BLUE, WHITE] = [
    [255, 0, 0],
    [0, 0, 255],
    [255, 255, 255],
  ];
  /** North-west, north-east, south-west, south-east. */
  const quarters = (values: number[][]) =>
    range(side * side).flatMap((at) => values[Number(at % side >= side / 2) + 2 * Number(at >= side ** 2 / 2)]);
  const size = { width: side, height: side };
  const rgba = Uint8Array.from(
    quarters([
      [...RED, 255],
      [...BLUE, 255],
      [0, 0, 0, 0],
      [...RED, 255],
    ]),
  );

  function withImage(bytes: Uint8Array, type = 'png', metresPerPx = 110) {
    const dataUrl = `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
    const image = { dataUrl, widthPx: side, heightPx: side, xM: 0, yM: 0, metresPerPx, opacity: 1 };
    return { ...villagesWith(1), background: { image, tiles: null } };
  }

  test.each([
    ['PNG with transparency', withImage(encodePng({ ...size, data: rgba }))],
    ['PNG far larger than the cell', withImage(encodePng({ ...size, data: rgba }), 'png', 400)],
    ['16-bit PNG', withImage(encodePng({ ...size, depth: 16, data: Uint16Array.from(rgba, (value) => 257 * value) }))],
    [
      'PNG with a palette',
      withImage(
        encodePng({
          ...size,
          channels: 1,
          palette: [RED, BLUE, WHITE],
          data: Uint8Array.from(quarters([[0], [1], [2], [0]])),
        }),
      ),
    ],
    [
      'JPEG',
      withImage(
        encodeJpeg({ ...size, data: quarters([RED, BLUE, WHITE, RED].map((colour) => [...colour, 255])) }, 95).data,
        'jpeg',
      ),
    ],
  ])('lies the right way up: %s', async (_, project) => {
    const { at } = await mapOf(project);
    const corners = [at(40, 40), at(360, 40), at(40, 360), at(360, 360)];
    expect(corners.map((colour) => colour.map((value) => 255 * Math.round(value / 255)))).toEqual([
      RED,
      BLUE,
      WHITE,
      RED,
    ]);
  });

  test('is stored once for all the maps', async () => {
    const images = rasterImages((await print(withImage(encodePng({ ...size, data: rgba })))).path);
    expect(images).toHaveLength(2);
    expect(new Set(images).size).toBe(1);
  });

  test('gives a warning, and a report without it, when it is damaged', async () => {
    const whole = encodePng({ ...size, data: rgba });
    const { path, warnings } = await print(withImage(whole.slice(0, -30)));
    expect(warnings.at(-1)).toContain('background image is damaged');
    expect(rasterImages(path)).toEqual([]);
    for (const bytes of [whole.map((byte, at) => (at > 50 && at < 70 ? 0 : byte)), new Uint8Array(9)]) {
      const project = withImage(bytes);
      expect(new Atlas(new Sheet(BOX, {}), project, project.scenarios).warnings).toEqual([warnings.at(-1)]);
    }
  });
});

describe('a chart', () => {
  const axis = { title: 'Value', format: String };
  const chartOf = (config: ChartDefinition['config']) => (sheet: Sheet) =>
    drawChart(sheet, { id: '', title: '', caption: '', heightEm: 20, table: [], config }, BOX);

  test('has bars as long as their values, with their names and values as text', async () => {
    const bars = [10, 30].map((value) => ({ label: `Bar${value}`, reading: { value, interval: null } }));
    const { at, words } = await drawn(chartOf((palette) => barsConfig(bars, axis, palette)));
    const [short, long] = bars.map(({ label }) => {
      const { top, bottom } = words.find(({ text }) => text === label)!;
      return range(SIDE).filter((x) => Math.abs(at(x, (top + bottom) / 2)[0] - at(x, (top + bottom) / 2)[2]) > 60)
        .length;
    });
    expect(long / short).toBeCloseTo(3, 1);
  });

  test('tells its lines apart in greyscale, in the plot and in the legend', async () => {
    const scale = 4;
    const series = [0, 1, 2].map((index) => ({
      label: `Line${index}`,
      styleIndex: index,
      points: [0, 1].map((x) => ({ x, y: index + 0.25 })),
    }));
    const { grey, words } = await drawn(
      chartOf((palette) => linesConfig({ series, x: axis, y: axis, markers: false }, palette)),
      72 * scale,
    );
    const dashes = (left: number, length: number, y: number) =>
      range(length * scale, left * scale).filter((x) => grey(x, y) < 170 && grey(x - 1, y) >= 170).length;

    const inLegend = series.map(({ label }) => {
      const { left, top, bottom } = words.find(({ text }) => text === label)!;
      return Math.max(...range(4 * scale, ((top + bottom) / 2 - 2) * scale).map((y) => dashes(left - 25, 23, y)));
    });
    expect(inLegend[0]).toBe(1);
    expect(inLegend[1]).toBeGreaterThanOrEqual(3);
    expect(inLegend[2]).toBeGreaterThan(inLegend[1] + 1);
    const inPlot = new Set(range(330 * scale).map((y) => dashes(100, 60, y)));
    expect(Math.max(...inPlot)).toBeGreaterThan(18);
  });
});
