import { EXAMPLES } from '#shared/examples/examples';
import { referenceProject } from '#shared/examples/reference';
import type { Project } from '#shared/project/project';
import type { Radio } from '#shared/project/radio';
import { cellOf, type Cell } from '#shared/project/scenario';
import type { Snapshot } from '#shared/allocation/snapshot';
import type { Utility } from '#shared/allocation/utility';
import { cityCellProject } from '../helpers/city-cell';
import { randomSnapshot } from './cases';

interface Changes {
  relays?: number;
  /** Light, medium, heavy and guaranteed. */
  users?: number[];
  radio?: Partial<Radio>;
  kind?: 'best-effort' | 'logarithmic';
  /** Of the light class. It doubles from class to class. */
  scaleBps?: number;
  minBps?: number;
  bsDbm?: number;
  relayDbm?: number;
}

export function referenceCell(changes: Changes = {}): Cell {
  const { kind = 'best-effort', scaleBps = 90e3, minBps = 1e6, bsDbm = 36, relayDbm = 30 } = changes;
  const project = referenceProject(changes.relays);
  const cell = cellOf(project, project.scenarios[0]);
  return {
    ...cell,
    radio: { ...cell.radio, ...changes.radio },
    baseStation: { ...cell.baseStation, powerDbm: bsDbm },
    relays: cell.relays.map((relay) => ({ ...relay, powerDbm: relayDbm })),
    spreadCounts: cell.spreadCounts.map((entry, i) => ({ ...entry, count: changes.users?.[i] ?? entry.count })),
    classes: cell.classes.map((userClass, i) => ({
      ...userClass,
      utility:
        i < 3 ? { kind, weight: 1, scaleBps: scaleBps * 2 ** i } : { kind: 'rate-constrained', weight: 1, minBps },
    })),
  };
}

const direct = { allowDirect: true };

/** Variations on the reference cell, each of which strains the allocators in its own way. */
export const FAMILIES = {
  'reference-df': () => referenceCell(),
  'reference-af': () => referenceCell({ radio: { protocol: 'af' } }),
  direct: () => referenceCell({ radio: direct }),
  capped: () =>
    referenceCell({ radio: { ...direct, subcarrierWidthHz: 19_531.25, maxBitsPerHz: 5.5 }, scaleBps: 150e3 }),
  logarithmic: () => referenceCell({ radio: direct, kind: 'logarithmic' }),
  'no-relays': () => referenceCell({ relays: 0, radio: direct, minBps: 250e3 }),
  'low-power': () => referenceCell({ radio: { ...direct, protocol: 'af' }, bsDbm: 24, relayDbm: 17, minBps: 200e3 }),
  crowded: () =>
    referenceCell({ radio: { ...direct, subcarrierCount: 25, subcarrierWidthHz: 180e3 }, scaleBps: 300e3 }),
  overloaded: () => referenceCell({ minBps: 6e6 }),
};

function withUtilities(cell: Cell, utilityOf: (typicalBps: number) => Utility): Cell {
  const classes = cell.classes.map((userClass, i) =>
    i < 3 ? { ...userClass, utility: utilityOf(200e3 * (i + 1)) } : userClass,
  );
  return { ...cell, classes };
}

function exampleCell(project: Project): Cell {
  return cellOf(project, project.scenarios.at(-1)!);
}

/** Cells in which whole subcarriers, or utilities that are not concave, keep any allocation further from the bound. */
export const HARDER_FAMILIES = {
  villages: () => exampleCell(EXAMPLES.villages.create()),
  urban: () => exampleCell(cityCellProject()),
  sigmoid: () =>
    withUtilities(referenceCell(), (midBps) => ({ kind: 'sigmoid', weight: 1, midBps, widthBps: 0.15 * midBps })),
  table: () =>
    withUtilities(referenceCell(), (bps) => ({
      kind: 'table',
      weight: 1,
      points: [
        [0.4 * bps, 0.05],
        [0.5 * bps, 0.6],
        [1.4 * bps, 0.65],
        [1.5 * bps, 1],
      ],
    })),
};

export const plan = (maxBps: number): Utility => ({ kind: 'logarithmic', weight: 1, scaleBps: maxBps / 10, maxBps });

/** Homes on one plan in a time-shared LTE cell of 100 blocks. `sold` is the sum of their plans over its top rate. */
export function busyHour(seed: number, users: number, relays: number, sold: number, snrDb = 32): Snapshot {
  const slices = Math.max(1, Math.ceil((16 * users) / 100));
  const snapshot = randomSnapshot({ seed, users, relays, subcarriers: 100, slices, cap: 5.55, snrDb });
  const utility = plan((sold * snapshot.subcarrierCount * snapshot.subcarrierHz * 5.55) / users);
  return { ...snapshot, users: snapshot.users.map(({ id }) => ({ id, utility })) };
}
