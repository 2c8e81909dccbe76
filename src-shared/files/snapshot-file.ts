import { z } from 'zod';
import { countOf, formatInteger } from '../presentation/format';
import { LIMITS } from '../limits';
import type { Snapshot } from '../allocation/snapshot';
import { utilitySchema } from '../allocation/utility';
import { jsonFault, parseJsonFile, validateJson, type JsonFile } from './json-file';
import type { SchemaFault } from './schema-fault';

const FORMAT = 'relayplan-snapshot';
const VERSION = 1;
/** 300 dB: far past any real link, and small enough that no product of gains and powers overflows. */
const MOST_GAIN = 1e30;

const list = z.custom<unknown[]>(Array.isArray, 'a list is needed here');

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

/** Other fields are ignored, so that a tool that writes snapshots can keep its own notes in them. */
const bodySchema = z.object({
  protocol: z.enum(['df', 'af']),
  allowDirect: z.boolean(),
  subcarrierHz: z.number().min(1e-3).max(1e12),
  maxBitsPerHz: z.number().min(1e-3).nullish(),
  powerBudgetW: z
    .array(z.number().min(0).max(1e9))
    .min(1)
    .max(LIMITS.relays + 1),
  users: z.array(z.object({ id: z.string().max(LIMITS.nameLength), utility: utilitySchema })).max(LIMITS.usersPerDrop),
  // The gains are checked by hand, which is many times quicker and copies nothing.
  snrPerWatt: z.object({ direct: list, backhaul: list, access: list }),
});

type Path = SchemaFault['path'];
type Axis = readonly [length: number, of: string];

function refuse(file: JsonFile, path: Path, cause: string): never {
  const written = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  throw jsonFault(file, { path, message: `${written.slice(1)} ${cause}` });
}

/** Flattens nested lists of gains, whose lengths must be those of `axes`. */
function readGains(file: JsonFile, name: string, nested: unknown, axes: Axis[]): Float64Array {
  const gains = new Float64Array(axes.reduce((size, [length]) => size * length, 1));
  let filled = 0;
  const read = (value: unknown, path: Path, depth: number): void => {
    const [length, of] = axes[depth];
    if (!Array.isArray(value)) refuse(file, path, `must be a list with one entry for each ${of}`);
    if (value.length !== length) {
      const wanted = countOf(length, 'entry', 'entries');
      refuse(file, path, `must have ${wanted}, one for each ${of}, but has ${formatInteger(value.length)}`);
    }
    value.forEach((entry: unknown, i) => {
      if (depth + 1 < axes.length) read(entry, [...path, i], depth + 1);
      else if (typeof entry === 'number' && entry >= 0 && entry <= MOST_GAIN) gains[filled++] = entry;
      else {
        const shown = typeof entry === 'number' ? entry : JSON.stringify(entry).slice(0, 40);
        refuse(file, [...path, i], `must be a linear SNR per watt (not dB) from 0 to ${MOST_GAIN}, but is ${shown}`);
      }
    });
  };
  read(nested, ['snrPerWatt', name], 0);
  return gains;
}

/** The length of the first row of gains, which all the others must share. */
function countSubcarriers(file: JsonFile, gains: z.infer<typeof bodySchema>['snrPerWatt']): number {
  const name = gains.direct.length > 0 ? 'direct' : 'backhaul';
  const [row] = gains[name];
  if (!Array.isArray(row)) return 0;
  if (row.length > 0 && row.length <= LIMITS.subcarriers) return row.length;
  const cause = `must have 1 to ${formatInteger(LIMITS.subcarriers)} subcarriers, but has ${formatInteger(row.length)}`;
  return refuse(file, ['snrPerWatt', name, 0], cause);
}

export function readSnapshotFile(bytes: Uint8Array, fileName: string): Snapshot {
  const file = parseJsonFile(bytes, fileName, LIMITS.snapshotBytes);
  const { version } = validateJson(file, headerSchema);
  if (version > VERSION) refuse(file, ['version'], `is ${version}, which needs a newer Relay Planner`);
  const misspelt = Object.keys(file.value as object).find((key) => /^max.?bit/i.test(key) && key !== 'maxBitsPerHz');
  if (misspelt) refuse(file, [misspelt], 'is not a known field. The modulation cap is maxBitsPerHz.');
  const { snrPerWatt, maxBitsPerHz, powerBudgetW, ...body } = validateJson(file, bodySchema);

  const ids = new Set<string>();
  body.users.forEach(({ id }, m) => {
    if (ids.has(id)) refuse(file, ['users', m, 'id'], `must be unique, but ${JSON.stringify(id)} is used twice`);
    ids.add(id);
  });

  const subcarrierCount = countSubcarriers(file, snrPerWatt);
  const subcarriers: Axis = [subcarrierCount, 'subcarrier'];
  const users: Axis = [body.users.length, 'user'];
  const relays: Axis = [powerBudgetW.length - 1, 'relay in powerBudgetW'];
  const gainCount = subcarrierCount * (users[0] + relays[0] + relays[0] * users[0]);
  if (gainCount > LIMITS.snapshotGains) {
    const limit = formatInteger(LIMITS.snapshotGains);
    refuse(file, ['snrPerWatt'], `would hold ${formatInteger(gainCount)} gains, and the limit is ${limit}`);
  }
  return {
    ...body,
    subcarrierCount,
    maxBitsPerHz: maxBitsPerHz ?? Infinity,
    powerBudgetW: Float64Array.from(powerBudgetW),
    direct: readGains(file, 'direct', snrPerWatt.direct, [users, subcarriers]),
    backhaul: readGains(file, 'backhaul', snrPerWatt.backhaul, [relays, subcarriers]),
    access: readGains(file, 'access', snrPerWatt.access, [relays, users, subcarriers]),
  };
}

/** The value to pass to JSON.stringify. It reads back exactly. */
export function snapshotToJson(snapshot: Snapshot): object {
  const { protocol, allowDirect, subcarrierHz, maxBitsPerHz, subcarrierCount, users } = snapshot;
  const relayCount = snapshot.powerBudgetW.length - 1;
  const rows = (gains: Float64Array, first: number, count: number): number[][] =>
    Array.from({ length: count }, (_, i) =>
      Array.from(gains.subarray((first + i) * subcarrierCount, (first + i + 1) * subcarrierCount)),
    );
  return {
    format: FORMAT,
    version: VERSION,
    protocol,
    allowDirect,
    subcarrierHz,
    ...(Number.isFinite(maxBitsPerHz) && { maxBitsPerHz }),
    powerBudgetW: Array.from(snapshot.powerBudgetW),
    users: users.map(({ id, utility }) => ({ id, utility })),
    snrPerWatt: {
      direct: rows(snapshot.direct, 0, users.length),
      backhaul: rows(snapshot.backhaul, 0, relayCount),
      access: Array.from({ length: relayCount }, (_, k) => rows(snapshot.access, k * users.length, users.length)),
    },
  };
}
