import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareAtLeast } from '#shared/coverage/grid';
import { referenceProject } from '#shared/examples/reference';
import { urbanProject } from '#shared/examples/urban';
import { coverageScale } from '#shared/presentation/coverage/scales';
import { newRelays } from '#shared/project/create';
import { planBounds } from '#shared/project/reach';
import { cellOf, type Cell } from '#shared/project/scenario';
import { computeCoverage } from '#worker/coverage/coverage';
import { receptionOf } from '#worker/coverage/reception';
import { classReceiver, computeAreaRates } from '#worker/coverage/reception-layers';
import { fastestRoute, feedsOf, Listener, networkOf, routesTo } from '#worker/radio/network';

const urban = urbanProject();
const sectors = cellOf(urban, urban.scenarios[0]);
const classId = urban.classes[0].id;

test('the SINR, the rate and the worst interferer are those of the network’s own listener', () => {
  const coordinate = fc.integer({ min: -700, max: 700 });
  const point = fc.record({ xM: coordinate, yM: coordinate });
  const setting = fc.record({
    layers: fc.constantFrom(1, 2),
    protocol: fc.constantFrom('df' as const, 'af' as const),
    neighbourLoad: fc.constantFrom(0.2, 1),
    allowDirect: fc.boolean(),
  });
  const antenna = fc.constantFrom(undefined, 'panel');
  const property = fc.property(
    setting,
    antenna,
    fc.array(point, { minLength: 1, maxLength: 3 }),
    point,
    (radio, antennaId, sites, at) => {
      const classes = [{ ...sectors.classes[0], antennaId }];
      const cell: Cell = {
        ...sectors,
        classes,
        radio: { ...sectors.radio, ...radio },
        relays: newRelays({ ...sectors, relays: [] }, sites),
      };
      const network = networkOf(cell);
      const typical = (budget) => budget.typicalLossDb;
      const listener = new Listener(network, { ...classReceiver(cell, classId), ...at }, typical);
      const reception = receptionOf(cell, classReceiver(cell, classId))(at);
      const server = network.transmitters[reception.server];
      expect(reception.sinr / listener.sinr(server)).toBeCloseTo(1, 2);
      // The layers add the direct signal to a relayed one, which can only help.
      const fastest = fastestRoute(
        routesTo(
          listener,
          feedsOf(network, () => typical),
        ),
      )!;
      expect(reception.rateBps / fastest.downBps).toBeGreaterThan(0.99);
      if (!server.relay) expect(reception.rateBps / fastest.downBps).toBeCloseTo(1, 2);
      const worst = Math.max(...server.interferers.map((from) => listener.interferenceFrom(from, server)));
      const named = network.transmitters[reception.worstInterferer?.node ?? -1];
      if (worst > 0.001) expect(listener.interferenceFrom(named, server) / worst).toBeCloseTo(1, 6);

      const bounds = { westM: at.xM - 1, eastM: at.xM + 1, southM: at.yM - 1, northM: at.yM + 1 };
      const [sinrDb] = computeCoverage(cell, { layer: 'sinr', classId, bounds, resolution: 1 }).values;
      expect(Math.abs(sinrDb - 10 * Math.log10(reception.sinr))).toBeLessThan(0.2);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120 });
});

const reference = referenceProject(0);
const lone = cellOf(reference, reference.scenarios[0]);
const withNeighbour = (changes: object): Cell => ({
  ...lone,
  radio: { ...lone.radio, allowDirect: true },
  moreBaseStations: [{ ...lone.baseStation, id: 'east', name: 'East', xM: 3000, ...changes }],
});

test('midway between like towers the SINR is 0 dB on one channel, and the SNR on two', () => {
  const midway = (cell: Cell) => receptionOf(cell, classReceiver(cell, 'light'))({ xM: 1500, yM: 0 });
  const [shared, apart] = [midway(withNeighbour({})), midway(withNeighbour({ channel: 2 }))];
  expect(shared.sinr / (shared.snr / (1 + shared.snr))).toBeCloseTo(1, 9);
  expect([apart.sinr, apart.worstInterferer]).toEqual([shared.snr, null]);
});

test('the map and the share of area take in every tower', () => {
  const cell = withNeighbour({ powerDbm: -30, channel: 2 });
  expect(planBounds(cell)).toEqual({ westM: -1000, eastM: 4000, southM: -2500, northM: 2500 });
  const edgeBps = receptionOf(cell, classReceiver(cell, 'light'))({ xM: 1001, yM: 0 }).rateBps;
  expect(shareAtLeast(computeAreaRates(cell, 'light').withRelaysBps, edgeBps)).toBeCloseTo(0.5, 2);
});

test('a relay keeps its colour when another is removed or switched off', () => {
  const [scenario] = referenceProject(6).scenarios;
  const coloursOf = (relays: Cell['relays']) =>
    Object.fromEntries(
      coverageScale('best-server', { ...scenario, relays }).bands.map(({ label, colour }) => [label, colour]),
    );
  const all = coloursOf(scenario.relays);
  expect(new Set(Object.values(all)).size).toBe(7);
  const fewer = coloursOf(scenario.relays.slice(1).map((relay, k) => ({ ...relay, enabled: k !== 1 })));
  expect(Object.keys(fewer).length).toBe(5);
  expect(all).toMatchObject(fewer);
});
