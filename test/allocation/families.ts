import { referenceProject } from '../../src-shared/examples/reference';
import type { Radio } from '../../src-shared/project/radio';
import { cellOf, type Cell } from '../../src-shared/project/scenario';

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
