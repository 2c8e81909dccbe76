import { expect, it } from 'vitest';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { readReferenceJson } from './reference-data';

it.each(readReferenceJson('pathloss-values.json'))(
  '$model $sight at $frequencyMhz MHz and $distanceM m matches the $source',
  ({ model, sight = 'nlos', lossDb, toleranceDb, ...path }) => {
    expect(Math.abs(PATH_LOSS_MODELS[model].lossDb(path, sight) - lossDb)).toBeLessThanOrEqual(toleranceDb);
  },
);
