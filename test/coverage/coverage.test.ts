import { describe, expect, test } from 'vitest';
import { COVERAGE_LAYER_IDS, gridPoint, isReceptionLayer, shareAtLeast } from '#shared/coverage/grid';
import { referenceProject } from '#shared/examples/reference';
import { type Radio } from '#shared/project/radio';
import { cellOf, type Cell } from '#shared/project/scenario';
import { computeCoverage } from '#worker/coverage/coverage';
import { computeAreaRates } from '#worker/coverage/reception-layers';

/** The reference cell in free space, where every figure can be worked out in a line. Relay 1 is 667 m east. */
function freeSpaceCell(relayCount: number, radio: Partial<Radio> = {}): Cell {
  const project = referenceProject(relayCount);
  const cell = cellOf(project, project.scenarios[0]);
  const link = { ...cell.radio.links.direct, model: 'free-space' as const };
  const links = { direct: link, backhaul: link, access: link };
  return { ...cell, radio: { ...cell.radio, allowDirect: true, links, ...radio } };
}

const BAND_HZ = 1.25e6;
const NOISE_DBM = -174 + 10 * Math.log10(BAND_HZ);
const friisDb = (groundM: number) => 20 * Math.log10((4 * Math.PI * groundM * 2.5e9) / 299_792_458);
const linear = (db: number) => 10 ** (db / 10);
const directDbm = (rangeM: number) => 36 + 8 - 20 - friisDb(rangeM);
const accessDbm = (rangeM: number) => 30 + 5 - 20 - friisDb(rangeM);
const userSnr = (receivedDbm: number) => linear(receivedDbm - NOISE_DBM - 7);
const BACKHAUL_SNR = linear(36 + 8 + 5 - friisDb(666.67) - NOISE_DBM - 5);

function valuesAt(cell: Cell, xM: number, yM: number) {
  const bounds = { westM: xM - 1, eastM: xM + 1, southM: yM - 1, northM: yM + 1 };
  const valueOf = (layer) => computeCoverage(cell, { classId: 'light', layer, bounds, resolution: 1 }).values[0];
  return Object.fromEntries(COVERAGE_LAYER_IDS.filter(isReceptionLayer).map((layer) => [layer, valueOf(layer)]));
}

describe('layers', () => {
  test('the direct route follows Friis and Shannon', () => {
    const values = valuesAt(freeSpaceCell(0), 300, 400);
    expect(values['received-power']).toBeCloseTo(directDbm(500), 1);
    expect(values.snr).toBeCloseTo(directDbm(500) - NOISE_DBM - 7, 1);
    expect(values.rate / (BAND_HZ * Math.log2(1 + userSnr(directDbm(500))))).toBeCloseTo(1, 3);
    expect([values['best-server'], values['relay-gain']]).toEqual([0, 1]);
  });

  test.each([
    ['df', (a: number, b: number, c: number) => Math.min(b, a + c)],
    ['af', (a: number, b: number, c: number) => a + (b * c) / (1 + b + c)],
  ] as const)('a relayed route under %s takes half the time', (protocol, combine) => {
    const values = valuesAt(freeSpaceCell(1, { protocol, allowDirect: false }), 866.67, 0);
    const direct = userSnr(directDbm(866.67));
    const rateBps = (BAND_HZ / 2) * Math.log2(1 + combine(direct, BACKHAUL_SNR, userSnr(accessDbm(200))));
    expect(values.rate / rateBps).toBeCloseTo(1, 3);
    expect(values['relay-gain']).toBeCloseTo(rateBps / (BAND_HZ * Math.log2(1 + direct)), 3);
    expect(values['received-power']).toBeCloseTo(accessDbm(200), 1);
    expect(values['best-server']).toBe(1);
  });

  test('the cap and the overhead limit the rate', () => {
    expect(valuesAt(freeSpaceCell(0, { maxBitsPerHz: 4, overhead: 0.25 }), 50, 0).rate).toBe(BAND_HZ * 0.75 * 4);
  });

  test('with no route there is power but no rate', () => {
    const values = valuesAt(freeSpaceCell(0, { allowDirect: false }), 300, 400);
    expect([values.rate, values.snr, values['best-server'], values['relay-gain']]).toEqual([NaN, NaN, NaN, NaN]);
    expect(values['received-power']).toBeCloseTo(directDbm(500), 1);
  });

  test('each relay of a ring serves its own surroundings, and one that is off is passed over', () => {
    const cell = freeSpaceCell(6, { allowDirect: false });
    expect(cell.relays.map(({ xM, yM }) => valuesAt(cell, xM, yM)['best-server'])).toEqual([1, 2, 3, 4, 5, 6]);
    const firstOff = { ...cell, relays: cell.relays.map((relay, k) => ({ ...relay, enabled: k > 0 })) };
    expect(valuesAt(firstOff, cell.relays[3].xM, cell.relays[3].yM)['best-server']).toBe(3);
  });

  test('rows run from the north and columns from the west', () => {
    const bounds = { westM: 0, eastM: 900, southM: -600, northM: 0 };
    const snr = computeCoverage(freeSpaceCell(0), { classId: 'light', layer: 'snr', bounds, resolution: 3 });
    expect([snr.columns, snr.rows, gridPoint(snr, 2, 0)]).toEqual([3, 2, { xM: 750, yM: -150 }]);
    expect(snr.values[2]).toBeCloseTo(directDbm(Math.hypot(750, 150)) - NOISE_DBM - 7, 1);
  });

  test('the share of area is that of the disc within which the rate is reached', () => {
    const { withRelaysBps, directBps } = computeAreaRates(freeSpaceCell(0), 'light');
    const rateAt600Bps = BAND_HZ * Math.log2(1 + userSnr(directDbm(600)));
    expect(shareAtLeast(withRelaysBps, rateAt600Bps)).toBeCloseTo(0.36, 2);
    expect([shareAtLeast(directBps, 1), shareAtLeast(directBps, 1e12)]).toEqual([1, 0]);
  });
});
