import { formatList } from '#shared/presentation/format';

const SCRIPTS = (
  'Arabic Armenian Bengali Devanagari Ethiopic Georgian Gujarati Gurmukhi Han Hangul Hebrew Kannada Khmer Lao ' +
  'Malayalam Mongolian Myanmar Oriya Sinhala Tamil Telugu Thaana Thai Tibetan'
).split(' ');
const COMMON_NAMES: Record<string, string> = { Han: 'rare Chinese', Hangul: 'Korean' };
const MOST_EXAMPLES = 4;

const KINDS = [
  ...SCRIPTS.map((script) => ({
    name: COMMON_NAMES[script] ?? script,
    test: new RegExp(`\\p{Script=${script}}`, 'u'),
  })),
  { name: 'emoji', test: /\p{Extended_Pictographic}|\p{Regional_Indicator}/u },
];

function codeOf(letter: string): string {
  const codes = Array.from(letter, (part) => (part.codePointAt(0) as number).toString(16).toUpperCase());
  return `U+${(codes.at(-1) as string).padStart(4, '0')}`;
}

/** Names the scripts of the letters that could not be printed. Empty when there are none. */
export function missingScriptWarnings(missing: ReadonlySet<string>): string[] {
  if (missing.size === 0) return [];
  const letters = [...missing];
  const kinds = new Set(letters.map((letter) => KINDS.find(({ test }) => test.test(letter))?.name ?? 'some other'));
  const examples = letters.slice(0, MOST_EXAMPLES).map(codeOf).join(', ');
  const more = letters.length > MOST_EXAMPLES ? ` and ${letters.length - MOST_EXAMPLES} more` : '';
  const named = kinds.size === 1 && kinds.has('some other') ? 'some' : formatList(kinds);
  return [
    `The report’s fonts lack ${named} characters (${examples}${more}), so a question mark in a diamond stands for each.`,
  ];
}
