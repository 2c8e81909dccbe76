import { expect, it } from 'vitest';
import { exportSites } from '#worker/exchange/export';
import { geoJson, imported, warnings } from '../exchange/helpers';
import { planAt } from './files';

const triangle = (east: number) => ({
  type: 'Polygon',
  coordinates: [
    [
      [east, 49.5],
      [east + 0.001, 49.5],
      [east, 49.501],
      [east, 49.5],
    ],
  ],
});
const areas = (...properties: object[]) => geoJson(properties.map((each, at) => [each, triangle(11.5 + at / 500)]));
const kindsIn = (project) => project.coverAreas?.map(({ cover }) => cover);

it('imported polygons become cover of the kind that their words name', () => {
  const file = areas(
    { type: 'Forest' },
    { type: 'cover', class: 'Dense urban' },
    { type: 'land cover', name: 'Built-up edge' },
  );
  expect(kindsIn(imported(file, {}, planAt()))).toEqual(['trees', 'dense-urban', 'suburban']);
});

it('a polygon that is only named after a wood stays a zone, unless cover is asked for', () => {
  const file = areas({ name: 'Forest Hill' }, { name: 'Plot 7' });
  expect(kindsIn(imported(file, {}, planAt()))).toBeUndefined();
  expect(kindsIn(imported(file, { polygonType: 'cover' }, planAt()))).toEqual(['trees', 'trees']);
  expect(warnings(file, { polygonType: 'cover' }, planAt()).join()).toContain('taken for trees');
});

it.each(['csv', 'geojson', 'kml'] as const)('cover comes back from %s', (format) => {
  const project = imported(areas({ type: 'cover', class: 'open', name: 'Felled wood' }), {}, planAt());
  const bytes = exportSites({ project, scenario: project.scenarios[0], format });
  expect(imported(bytes, {}, planAt()).coverAreas).toMatchObject([{ name: 'Felled wood', cover: 'open' }]);
});
