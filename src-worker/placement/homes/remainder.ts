/** What is left to decide once some options are built, packed for the relaxation's inner loops. */
import type { Choice, Counter } from './count';
import type { Routes } from './table';

/** One column for each node, which holds the routes that could still matter. */
export interface Columns {
  starts: Int32Array;
  cells: number[];
  /** Places in `Remainder.homes`. */
  homes: Int32Array;
  down: Float32Array;
  up: Float32Array;
}

export interface Remainder {
  counter: Counter;
  /** The options that may still be built, in order of site. */
  free: Choice;
  /** Whether capacity counts. If not, the homes that are reached already are out of play. */
  priced: boolean;
  /** The homes in play, by their index in the problem. */
  homes: number[];
  required: Uint8Array;
  /** How many of them have to be served, and how many of those may be any. */
  wanted: number;
  optionalWanted: number;
  offered: Columns;
  /** Empty unless capacity counts. */
  built: Columns;
}

/** Null where the free options cannot reach enough homes. */
export function remainderOf(
  counter: Counter,
  open: Choice,
  free: Choice,
  target: number,
  priced: boolean,
): Remainder | null {
  const { problem, homeCount, leastRank } = counter;
  counter.tally(open);
  const offered = free.map((option) => problem.options[option]);
  const reachable = new Uint8Array(homeCount);
  for (const { homes, ranks } of offered) {
    for (let at = 0; at < homes.length; at++) if (ranks[at] >= leastRank) reachable[homes[at]] = 1;
  }

  const homes: number[] = [];
  const places = new Int32Array(homeCount).fill(-1);
  let wanted = target;
  for (let home = 0; home < homeCount; home++) {
    const reached = counter.ranks[home] >= leastRank;
    if (reached && !priced) wanted--;
    else if (reached || reachable[home]) places[home] = homes.push(home) - 1;
    else if (counter.required[home]) return null;
  }
  const required = Uint8Array.from(homes, (home) => counter.required[home]);
  const requiredCount = required.reduce((sum, each) => sum + each, 0);
  wanted = Math.max(wanted, requiredCount);
  if (wanted > homes.length) return null;

  // A home keeps its server until a route of higher rank is built, unless interference unseats it.
  const floors = counter.ranks.map((rank) => Math.max(leastRank, counter.interferes ? 0 : rank));
  function pack(nodes: Routes[]): Columns {
    const most = nodes.reduce((sum, node) => sum + node.homes.length, 0);
    const [down, up] = [0, 1].map(() => new Float32Array(priced ? most : 0));
    const [starts, packed] = [new Int32Array(nodes.length + 1), new Int32Array(most)];
    let size = 0;
    nodes.forEach((node, column) => {
      for (let at = 0; at < node.homes.length; at++) {
        const home = node.homes[at];
        if (places[home] < 0 || node.ranks[at] < floors[home]) continue;
        if (priced) [down[size], up[size]] = [node.downAirtimes[at], node.upAirtimes[at]];
        packed[size++] = places[home];
      }
      starts[column + 1] = size;
    });
    counter.work += 6 * most + 10 * homeCount;
    return { starts, cells: nodes.map(({ cellIndex }) => cellIndex), homes: packed, down, up };
  }

  const built = pack(priced ? [...problem.standing, ...open.map((option) => problem.options[option])] : []);
  return {
    counter,
    free,
    priced,
    homes,
    required,
    wanted,
    optionalWanted: wanted - requiredCount,
    offered: pack(offered),
    built,
  };
}
