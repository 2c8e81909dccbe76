import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readSnapshotFile, snapshotToJson } from '#shared/files/snapshot-file';
import { randomSnapshot, shapes } from '../allocation/cases';

const read = (text: string) => readSnapshotFile(new TextEncoder().encode(text), 'cell.json');
const sample = () =>
  JSON.parse(JSON.stringify(snapshotToJson(randomSnapshot({ users: 3, relays: 2, subcarriers: 4 }))));

it('reads back exactly what it wrote', () => {
  const property = fc.property(shapes([1, 4], [0, 3], [1, 6]), (shape) => {
    const snapshot = randomSnapshot(shape);
    expect(read(JSON.stringify(snapshotToJson(snapshot)))).toEqual(snapshot);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

it('nests the access gains by relay, user and subcarrier', () => {
  const json = sample();
  json.snrPerWatt.access[1][2][3] = 77;
  expect(read(JSON.stringify(json)).access[(1 * 3 + 2) * 4 + 3]).toBe(77);
});

it('accepts no users, a null cap and fields of other tools', () => {
  const json = { ...sample(), maxBitsPerHz: null, madeBy: 'a ray tracer', users: [] };
  Object.assign(json.snrPerWatt, { direct: [], access: [[], []] });
  expect(read(JSON.stringify(json))).toMatchObject({ maxBitsPerHz: Infinity, subcarrierCount: 4, users: [] });
});

it.each<[(json: ReturnType<typeof sample>) => unknown, string]>([
  [(json) => (json.format = 'relayplan'), 'format must be "relayplan-snapshot"'],
  [(json) => (json.version = 2), 'version is 2, which needs a newer Relay Planner'],
  [(json) => (json.protocol = 'cf'), 'protocol must be "df" or "af", but is "cf"'],
  [(json) => (json.maxBitsPerHZ = 4), 'maxBitsPerHZ is not a known field'],
  [(json) => (json.subcarrierHz = 0), 'subcarrierHz must be at least'],
  [(json) => (json.powerBudgetW[1] = -1), 'powerBudgetW[1] must be at least 0, but is -1'],
  [(json) => (json.powerBudgetW = []), 'powerBudgetW must not be empty'],
  [(json) => (json.users[1].id = 'u0'), 'users[1].id must be unique'],
  [(json) => (json.users[0].utility = { kind: 'linear' }), 'users[0].utility.kind'],
  [(json) => delete json.snrPerWatt.access, 'snrPerWatt.access'],
  [(json) => (json.snrPerWatt.direct[2][1] = -3), 'snrPerWatt.direct[2][1] must be a linear SNR per watt (not dB)'],
  [(json) => (json.snrPerWatt.access[1][0][3] = NaN), 'snrPerWatt.access[1][0][3] must be a linear SNR'],
  [(json) => (json.snrPerWatt.backhaul[0][0] = '12'), 'but is "12"'],
  [
    (json) => json.snrPerWatt.direct[1].pop(),
    'snrPerWatt.direct[1] must have 4 entries, one for each subcarrier, but has 3',
  ],
  [(json) => json.snrPerWatt.access[0].pop(), 'snrPerWatt.access[0] must have 3 entries, one for each user, but has 2'],
  [
    (json) => json.powerBudgetW.pop(),
    'snrPerWatt.backhaul must have 1 entry, one for each relay in powerBudgetW, but has 2',
  ],
  [(json) => (json.snrPerWatt.direct = [1, 2, 3]), 'snrPerWatt.direct[0] must be a list'],
  [
    (json) => (json.snrPerWatt.direct[0] = new Array(20_000).fill(0)),
    'must have 1 to 16,384 subcarriers, but has 20,000',
  ],
])('names the place and the cause of fault %#', (damage, cause) => {
  const json = sample();
  damage(json);
  expect(() => read(JSON.stringify(json, null, 1))).toThrow(/^cell\.json, line \d+, column \d+: /);
  expect(() => read(JSON.stringify(json, null, 1))).toThrow(cause);
});

it('refuses too many gains before it takes memory for them', () => {
  const json = { ...sample(), powerBudgetW: new Array(129).fill(1) };
  json.users = Array.from({ length: 5000 }, (_, m) => ({ ...json.users[0], id: `u${m}` }));
  json.snrPerWatt.direct[0] = new Array(16_384).fill(0);
  expect(() => read(JSON.stringify(json))).toThrow('gains, and the limit is 32,000,000');
});
