/** Lower-case words without accents, however they were joined: `Höhe_ü.Grund` and `siteName` alike. */
export function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').normalize('NFC');
  return (
    plain
      .replace(/(\p{Ll}{3})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** The same for all the ways in which people spell one keyword. */
export function keyOf(text: string): string {
  return wordsOf(text).join('');
}

/** What people type in a cell to say that it has no value. */
export function meansNothing(text: string): boolean {
  return /^(-+|[–—?]|n\/?a|n\.a\.|null|none|tb[dc]|unknown)$/i.test(text.trim());
}

/** One line, with no stray space, terminal colour or control character, and with its accents composed. */
export function tidyName(text: string): string {
  const uncoloured = text.replace(/\p{Cc}\[[\d;]+m/gu, '');
  return uncoloured
    .normalize('NFC')
    .replace(/[\s\p{Cc}\u200B]+/gu, (gap) => (/^ +$/.test(gap) ? gap : ' '))
    .trim();
}

const TRUTHS = [/^(false|no|n|0|00|off|falsch|nein|faux|non|否)$/, /^(true|yes|y|1|10|on|x|wahr|ja|vrai|oui|si|是)$/];

export function truthOf(text: string): boolean | undefined {
  const index = TRUTHS.findIndex((words) => words.test(keyOf(text)));
  return index < 0 ? undefined : index === 1;
}
