import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointAt } from '#shared/geo/plane';
import { PATH_LOSS_MODEL_IDS } from '#shared/project/radio';
import { classReceiver } from '#worker/coverage/reception-layers';
import { gainFields } from '#worker/coverage/path-gain';
import { placesAt } from '#worker/coverage/places';
import { accessLink, LinkBudget } from '#worker/radio/link';
import { referenceCell } from '../allocation/families';

test.each(PATH_LOSS_MODEL_IDS.filter((id) => id !== 'p1812'))(
  'the table of %s is within 0.1 dB of the model, for masts of mixed heights',
  (model) => {
    const cell = referenceCell();
    const sizes = fc.tuple(
      fc.integer({ min: 400, max: 6000 }),
      fc.integer({ min: 5, max: 80 }),
      fc.constantFrom(1.5, 8),
    );
    const property = fc.property(sizes, ([frequencyMhz, mastM, heightM]) => {
      const links = { ...cell.radio.links, access: { ...cell.radio.links.access, model } };
      const radio = { ...cell.radio, frequencyMhz, links };
      const receiver = { ...classReceiver(cell, cell.classes[0].id), heightM };
      for (const relay of [cell.relays[0], { ...cell.relays[1], heightM: mastM }]) {
        const points = Array.from({ length: 945 }, (_, step) => pointAt(relay, 1.013 ** step, step));
        const gains = gainFields({ ...cell, radio }, placesAt(points))(accessLink(relay, receiver));
        const lossesDb = points.map(
          (at) => new LinkBudget({ ...cell, radio }, accessLink(relay, { ...receiver, ...at })).typicalLossDb,
        );
        const worstDb = Math.max(...lossesDb.map((lossDb, at) => Math.abs(10 * Math.log10(gains[at]) + lossDb)));
        expect(worstDb).toBeLessThan(0.1);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  },
);
