import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitPadding } from '#renderer/map/fit';
import { handlesOf, reshaped, withoutCorner } from '#renderer/map/editing/handles';
import { hitAt, idsWithin } from '#renderer/map/editing/pick';
import { scaledImage } from '#renderer/map/background/image';
import { formatPlace } from '#renderer/map/place-text';
import { linkMarks, userMarks, type Scene } from '#renderer/map/scene';
import { thinned, Viewport } from '#renderer/map/viewport';
import { roundStep } from '#shared/units';
import { villagesProject } from '#shared/examples/villages';
import type { Shape } from '#shared/geo/plane';
import { imageBounds } from '#shared/files/image';
import { LabelLayout } from '#shared/presentation/label-layout';
import { planItems } from '#shared/project/plan-items';
import { cellOf } from '#shared/project/scenario';

const project = villagesProject();
const cell = cellOf(project, project.scenarios[1]);
const at = (xM: number, yM: number) => ({ xM, yM });

describe('picking', () => {
  function pick(xM: number, yM: number, selected: string[] = []) {
    const scene = {
      ...project,
      coverAreas: [],
      cell,
      users: userMarks(cell, null),
      links: linkMarks(cell, null),
      selectedIds: new Set(selected),
    };
    const hit = hitAt(scene as unknown as Scene, at(xM, yM), 5);
    if (hit?.kind === 'item') return hit.inside ? `inside ${hit.item.name}` : hit.item.name;
    return hit?.kind === 'link' ? `link to ${hit.link.to.name}` : hit?.kind;
  }

  test('small things win over the areas that they stand in', () => {
    expect([pick(480, 2250), pick(560, 2100), pick(700, 2250), pick(620, 2470), pick(-2900, 0)]).toEqual([
      'School',
      'Church tower',
      'inside Northfield',
      'Northfield',
      undefined,
    ]);
    expect([pick(10, 1000), pick(10, 1990), pick(620, 2470, ['zone-1'])]).toEqual([
      'link to Relay 1',
      'Relay 1',
      'handle',
    ]);
  });

  test('a box takes an area only when it holds all of it', () => {
    const items = planItems(project, project.scenarios[0]).map(({ item }) => item);
    const box = { westM: 300, eastM: 910, southM: 1890, northM: 2500 };
    expect(idsWithin(items, box)).toEqual(['user-1', 'zone-1', 'site-1']);
    expect(idsWithin(items, { ...box, eastM: 800 })).toEqual(['user-1', 'site-1']);
  });
});

test('reshaping adds, moves and removes corners, of holes too, and keeps at least three', () => {
  const outline: [number, number][] = [
    [0, 0],
    [100, 0],
    [0, 100],
  ];
  const hole: [number, number][] = [
    [10, 10],
    [20, 10],
    [10, 20],
  ];
  const shape: Shape = { kind: 'polygon', points: outline, holes: [hole] };
  const handles = handlesOf(shape, 50);
  expect(handles.map(({ kind }) => kind[0]).join('')).toBe('cecececcc');
  const square = reshaped(shape, handles[3], at(100, 100));
  expect(square).toEqual({
    ...shape,
    points: [
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ],
  });
  expect(reshaped(shape, handles[6], at(5, 6))).toEqual({ ...shape, holes: [[[5, 6], ...hole.slice(1)]] });
  expect(withoutCorner(square, handlesOf(square, 1000)[2])).toEqual(shape);
  expect(withoutCorner(shape, handles[0])).toBeNull();
});

test('scaling an image keeps the first point still', () => {
  const image = { dataUrl: '', widthPx: 200, heightPx: 100, xM: 0, yM: 0, metresPerPx: 1, opacity: 1 };
  const scaled = scaledImage(image, [at(-100, -50), at(-70, -10)], 150);
  expect(imageBounds(scaled)).toEqual({ westM: -100, southM: -50, eastM: 500, northM: 250 });
});

test('thinning keeps one point of a crowd in each square, and every lone one', () => {
  const crowd = Array.from({ length: 5000 }, (_, index) => at(1 + (index % 15), 1 + (index % 7)));
  const kept = thinned([...crowd, at(-40, 30), at(900, 0)], new Viewport(at(0, 0), 1, 200, 100), 10);
  expect(kept).toEqual([at(1, 1), at(10, 3), at(-40, 30)]);
});

test('labels never cover one another or a symbol, nor leave the map', () => {
  const request = fc.record({
    x: fc.nat(300),
    y: fc.nat(200),
    width: fc.integer({ min: 10, max: 120 }),
    clearance: fc.nat(12),
  });
  const property = fc.property(fc.array(request, { minLength: 20, maxLength: 40 }), (requests) => {
    const layout = new LabelLayout(300, 200);
    const symbol = { left: 140, top: 90, width: 20, height: 20 };
    layout.reserve(symbol);
    const boxes = [symbol, ...requests.flatMap((each) => layout.place({ ...each, height: 12 }) ?? [])];
    expect(boxes.length).toBeGreaterThan(1);
    for (const [index, a] of boxes.entries()) {
      expect(Math.min(a.left, a.top, 300 - a.left - a.width, 200 - a.top - a.height)).toBeGreaterThan(-1e-9);
      for (const b of boxes.slice(index + 1)) {
        const across = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
        const down = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
        expect(Math.min(across, down)).toBeLessThan(1e-9);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('steps are round, and places are written with their side', () => {
  expect([0.3, 1, 3.7, 180, 600].map(roundStep)).toEqual([0.5, 1, 5, 200, 1000]);
  expect(formatPlace(null, at(-750.4, 20))).toBe('750 m W, 20 m N');
  // A degree of longitude on the equator is 111,319.5 m.
  expect(formatPlace({ latitudeDeg: 0, longitudeDeg: 180 }, at(1113.195, 1))).toBe('0.00001° N, 179.99000° W');
});

test('fitting shrinks the cell only as far as it takes to bring a site out from under the layer card', () => {
  const square = { westM: -1000, eastM: 1000, southM: -1000, northM: 1000 };
  const [widthPx, heightPx] = [728, 598];
  expect(fitPadding(widthPx, heightPx, square, [[{ xM: 0, yM: 900 }]])).toEqual([16, 116, 30, 60]);
  expect(fitPadding(widthPx, heightPx, square, [], true)[2]).toBe(86);
  const crowd = Array(100).fill({ xM: 900, yM: 900 });
  const [top, right, bottom, left] = fitPadding(widthPx, heightPx, square, [crowd, [{ xM: 650, yM: 650 }]]);
  const sidePx = heightPx - top - bottom;
  expect(widthPx - left - right).toBe(sidePx);
  expect(left + 0.825 * sidePx).toSatisfy((x: number) => x > 440 && x <= widthPx - 266 - 12);
});
