import fc from 'fast-check';
import { strFromU8, strToU8 } from 'fflate';
import { expect, it } from 'vitest';
import { readProject, serialiseProject } from '#shared/files/project-file';
import { terrainFrom } from '../helpers/terrain';
import { planAt } from './files';

const rest = planAt();
const bare = terrainFrom((xM, yM) => (xM * yM) % 97, 300);
const terrain = { ...bare, cover: terrainFrom(() => 2, 300).heights };
const saved = serialiseProject({ terrain, ...rest }, 'plan');
const text = strFromU8(saved);

function opened(bytes: Uint8Array) {
  const warnings: string[] = [];
  return { project: readProject(bytes, 'plan', (warning) => warnings.push(warning)), warnings };
}

function edited(change: (stored: Record<string, never> & typeof terrain) => unknown) {
  const project = JSON.parse(text);
  change(project.terrain);
  return strToU8(JSON.stringify(project));
}

it.each([
  ['data', edited(({ heights }) => (heights.data = heights.data.replace(/[a-z]/, '!')))],
  ['hash', edited(({ heights }) => (heights.hash = '0'))],
  ['size', edited(({ heights }) => heights.columns++)],
  ['position', edited(({ heights }) => heights.toRow[0]++)],
  ['fields', edited((stored) => Object.assign(stored, { bounds: null }))],
  ['kind', strToU8(JSON.stringify({ ...rest, terrain: 'hills' }))],
  ['end, in a file that is cut short', saved.subarray(0, -400)],
])('terrain with damaged %s is left out, with a warning', (_what, bytes) => {
  expect(opened(bytes)).toEqual({ project: rest, warnings: [expect.stringContaining('its terrain is damaged')] });
});

it('damaged cover costs only the cover', () => {
  const { project, warnings } = opened(edited(({ cover }) => (cover.data = '')));
  expect(project).toEqual({ ...rest, terrain: JSON.parse(JSON.stringify(bare)) });
  expect(warnings).toEqual([expect.stringContaining('its land cover is damaged')]);
});

it('whichever byte of the terrain is changed, the rest opens, and no height changes in silence', () => {
  const start = Buffer.from(saved).indexOf('"terrain": {') + '"terrain": '.length;
  fc.assert(
    fc.property(fc.integer({ min: start, max: saved.length - 4 }), fc.nat(255), (at, byte) => {
      const { project, warnings } = opened(saved.with(at, byte));
      const { terrain: left, ...others } = project;
      expect(others).toEqual(rest);
      if (left) expect(JSON.stringify(left.heights)).toBe(JSON.stringify(terrain.heights));
      expect(warnings).toHaveLength(left?.cover ? 0 : 1);
    }),
    { seed: 16, numRuns: 400 },
  );
});

it('damage elsewhere is still refused, and so is a field after the terrain that would be lost with it', () => {
  expect(() => opened(strToU8(text.replace('"classes": [', '"classes": ')))).toThrow('not valid JSON');
  const reordered = JSON.stringify({ ...rest, terrain, currency: 'EUR' }, null, 2);
  expect(() => opened(strToU8(reordered.replace('"surface": false', '"surface": fals')))).toThrow('not valid JSON');
});
