/** Who can be served on terrain: from cold, during a drag, and as the homes grow in number. Masts are always included. */
import { pointAt } from '#shared/geo/plane';
import { homeRows } from '#shared/presentation/service/table';
import type { Cell } from '#shared/project/scenario';
import { serviceOf } from '#worker/service/service';
import { listedHomes } from '#renderer/service/home-list';
import { onTerrain, rollingHills, terrainFrom } from '../helpers/terrain';
import { firstCell, providerWith, scattered, sectors } from '../service/networks';
import { median, report, timeMs } from './measure';

// Steep enough to hide many homes, since seeking a mast for each is the dear part.
const terrain = terrainFrom((xM, yM) => 2.5 * rollingHills(xM, yM));
const highest = (places: { xM: number; yM: number }[]) =>
  places.reduce((a, b) => (rollingHills(a.xM, a.yM) > rollingHills(b.xM, b.yM) ? a : b));
const hilltops = Array.from({ length: 12 }, (_, at) => highest(scattered(12, 4000, `hill ${at}`)));

/** Each seed has homes of its own, so none of its paths is known yet. */
const network = (homes: number, seed: string): Cell =>
  firstCell(onTerrain(providerWith(scattered(homes, 5000, seed), hilltops), terrain));
function coldMs(homes: number, run: number): number {
  const cell = network(homes, `${homes} ${run}`);
  return timeMs(() => serviceOf(cell));
}
const medianOf = (runs: number, measure: (run: number) => number) =>
  median(Array.from({ length: runs }, (_, run) => measure(run)));

report('5,000 homes and 12 relays, in a new process', coldMs(5000, -1) / 1000, 's', { atMost: 2 });
const [few, many] = [medianOf(9, (run) => coldMs(500, run)), medianOf(3, (run) => coldMs(5000, run))];
report('500 homes, none of their paths known', few, 'ms');
report('Ten times the homes', many / few, 'times', { atMost: 12 });

const village = network(500, 'drag');
const failing = serviceOf(village).users.filter(({ status }) => status !== 'yes').length;
report('Of those 500, homes for which a mast is sought', failing, 'homes');
const dragMs = medianOf(15, (step) => {
  const [moved, ...others] = village.relays;
  return timeMs(() => serviceOf({ ...village, relays: [{ ...moved, xM: moved.xM + 20 * (step + 1) }, ...others] }));
});
report('500 homes, after one relay moves', dragMs, 'ms', { atMost: 150 });

const towers = [0, 120, 240].map((bearingDeg) =>
  highest(scattered(12, 600, 'tower').map((offset) => pointAt(offset, 2500, bearingDeg))),
);
for (const [label, channels] of [['three channels', 3] as const, ['one channel', 1] as const]) {
  const base = network(1000, 'sectors');
  const cell = { ...base, ...sectors(base.baseStation, towers, 3, (sector) => 1 + (sector % channels)) };
  serviceOf(cell);
  const turnMs = medianOf(15, (step) => {
    const antenna = { ...cell.baseStation.antenna, azimuthDeg: 20 + 4 * step };
    return timeMs(() => serviceOf({ ...cell, baseStation: { ...cell.baseStation, antenna } }));
  });
  report(`9 sectors on ${label}, 12 relays, 1,000 homes: turning one`, turnMs, 'ms', { atMost: 200 });
}

// The list draws only the rows in sight, so this is all of its work that grows with their number.
const town = network(10_000, 'list');
const answer = serviceOf(town, { neededHeights: false });
const listMs = medianOf(5, () =>
  timeMs(() => listedHomes(homeRows(town, answer, null), 'home', 'all', { column: 'server', direction: -1 })),
);
report('Searching and sorting a list of 10,000 homes', listMs, 'ms', { atMost: 50 });
