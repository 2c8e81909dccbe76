const MOST_NAMED = 4;

export const quoted = (name: string): string => `“${name}”`;

/** "a, b and c". A long list ends in "and 5 more". */
export function listed(words: string[]): string {
  const shown =
    words.length > MOST_NAMED ? [...words.slice(0, MOST_NAMED - 1), `${words.length - MOST_NAMED + 1} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}
