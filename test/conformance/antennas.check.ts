import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blankProject } from '#shared/examples/blank';
import { libraryEntry } from '#shared/project/antenna-library';
import { figuresOf } from '#worker/antennas/figures';
import { isPatternFile, readPattern } from '#worker/antennas/read';
import { readReferenceData } from './reference-data';

// Gain in dBi, MHz, the two beamwidths, the tilt and the peak's azimuth, worked out from each file apart from the product.
const FILES = {
  'amphenol-t0.pln': [15.75, 851, 68.5, 11, 0, 0],
  'amphenol-t4.pln': [15.75, 851, 66.5, 12.1, 4, 1],
  'anonymous-2450.msi': [9.84, 2450, 360, 28.7, 0, 334],
  'galtronics-left.txt': [3.43, 1960, 151.2, 61.9, 20, 311],
  'huawei-amb4520-t5.msi': [19.1, 1845, 39.7, 7.2, 5, 32],
  'huawei-amb4520-y2-t4.msi': [18.91, 1845, 38.7, 7.4, 4, 328],
  'kathrein-80010465.msi': [5.25, 791, 87.6, 110.8, 2, 0],
  'sinclair-sv460.msi': [17.15, 920, 13.8, 27.6, 0, 0],
};

test('every pattern file of the reference data is checked', () => {
  const names = readdirSync(join(process.env.RELAYPLAN_REFERENCE_DATA, 'antennas'));
  expect(names.filter((name) => /\.(?!md$|json$)/.test(name)).sort()).toEqual(Object.keys(FILES));
});

test.each(Object.entries(FILES))('%s', (name, expected) => {
  const bytes = readReferenceData(`antennas/${name}`);
  expect(isPatternFile(bytes, name)).toBe(true);
  const { pattern } = libraryEntry(blankProject(), readPattern(bytes, name));
  const { frontToBackDb, ...figures } = figuresOf(pattern);
  expect([pattern.gainDbi, pattern.frequencyMhz, ...Object.values(figures)]).toEqual(expected);

  const rows = new TextDecoder().decode(bytes).matchAll(/^[\d.]+\s+([\d.]+)\s*$/gm);
  expect([...pattern['horizontalDb'], ...pattern['verticalDb']]).toEqual([...rows].map((row) => Number(row[1])));
});
