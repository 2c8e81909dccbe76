import { baseStationsOf, type Scenario } from '../../project/scenario';

/** Paul Tol's "muted" scheme. */
const RELAY_COLOURS = [
  '#cc6677',
  '#44aa99',
  '#ddcc77',
  '#332288',
  '#88ccee',
  '#882255',
  '#999933',
  '#aa4499',
  '#117733',
];
/** A base station that is alone is grey, so that its relays stand out. */
export const LONE_COLOUR = '#a5adba';
/** Brighter, so that no cell is taken for a relay. */
const BASE_STATION_COLOURS = '#0077bb #ee7733 #7a5cd6 #33bbee #ee3377 #f0b400 #55aa33 #cc3311 #5b6b85'.split(' ');

/** New relays are numbered in their ids, so the first nine differ. */
function numberOf(id: string): number {
  const digits = /\d{1,9}$/.exec(id)?.[0];
  return digits ? Number(digits) : [...id].reduce((hash, letter) => (31 * hash + letter.charCodeAt(0)) % 1_000_003, 0);
}

/** By id. A relay's colour follows from its id alone, so it stays when another is removed or switched off. */
export function nodeColours(scenario: Pick<Scenario, 'baseStation' | 'moreBaseStations'>): (id: string) => string {
  const ids = baseStationsOf(scenario).map(({ id }) => id);
  return (id) => {
    const station = ids.indexOf(id);
    if (station < 0) return RELAY_COLOURS[(numberOf(id) + RELAY_COLOURS.length - 1) % RELAY_COLOURS.length];
    return ids.length === 1 ? LONE_COLOUR : BASE_STATION_COLOURS[station % BASE_STATION_COLOURS.length];
  };
}
