import { formatInteger } from '../presentation/format';
import { LIMITS } from '../limits';

/** The most entries that a list may have, by the name of its field. */
export type ListLimits = ReadonlyMap<string, number>;

const MOST_CONTAINERS = 2_000_000;
const MOST_VALUES = LIMITS.snapshotGains + MOST_CONTAINERS;
const MOST_ENTRIES = Math.max(LIMITS.fixedUsers, LIMITS.candidates);
const LONGEST_FIELD_NAME = 40;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((character) =>
  character.charCodeAt(0),
);

interface Container {
  offset: number;
  name: string;
  entries: number;
  most: number;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let escapes = 0;
    while (text.charCodeAt(end - 1 - escapes) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return end;
  }
  return text.length;
}

/** Finds the first limit that JSON text passes, without building its values, which take many times its size. */
export function passedLimit(text: string, listLimits: ListLimits): { offset: number; cause: string } | null {
  const open: Container[] = [];
  let inner: Container | undefined;
  let containers = 0;
  let values = 0;
  let stringStart = 0;
  let stringEnd = 0;

  for (let offset = 0; offset < text.length; offset++) {
    const code = text.charCodeAt(offset);
    if (code === COMMA && inner) {
      if (++inner.entries > inner.most) {
        const cause = `${inner.name || 'this'} has more than the limit of ${formatInteger(inner.most)} entries`;
        return { offset: inner.offset, cause };
      }
      if (++values > MOST_VALUES)
        return { offset, cause: `more than the limit of ${formatInteger(MOST_VALUES)} values` };
      stringStart = stringEnd;
    } else if (code === QUOTE) {
      stringStart = offset + 1;
      stringEnd = offset = endOfString(text, offset);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (open.length === LIMITS.nesting) {
        return { offset, cause: `the JSON is nested deeper than the limit of ${LIMITS.nesting} levels` };
      }
      if (++containers > MOST_CONTAINERS) {
        return { offset, cause: `more than the limit of ${formatInteger(MOST_CONTAINERS)} lists and objects` };
      }
      const name = text.slice(stringStart, Math.min(stringEnd, stringStart + LONGEST_FIELD_NAME));
      const most = (code === OPEN_LIST && listLimits.get(name)) || MOST_ENTRIES;
      open.push((inner = { offset, name, entries: 1, most }));
      stringStart = stringEnd;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      open.pop();
      inner = open.at(-1);
    }
  }
  return null;
}
