export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** Whatever follows the number, such as its unit. */
  suffix: string;
  /** Its one separator has three digits after it, so it may be a decimal mark or mark the thousands. */
  doubtful: boolean;
}

const NUMBER = /^([+-]?) ?(\d{1,3}(?:[ ']\d{3})+(?:[.,]\d*)?|[\d.,]*\d[.,]?)(e[+-]?\d+)?\s*(\D*)$/i;
const DOUBTFUL = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** Full-width digits, odd spaces and typographic signs as their plain forms. */
export function plainSigns(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text.trim();
  return text
    .replace(/[º˚]/g, '°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]/g, '"')
    .normalize('NFKC')
    .replace(/[−–‐]/g, '-')
    .replace(/\p{Cf}/gu, '')
    .trim();
}

export const withoutCurrency = (text: string): string => text.replace(/\p{Sc}|\b(USD|EUR|GBP|CNY|RMB)\b|元/giu, '');

function withDecimalPoint(digits: string): string | null {
  const [whole, ...groups] = digits.split(/[.,]/);
  if (groups.length <= 1) return digits.replace(',', '.');
  const [grouping, decimal] = digits[whole.length] === ',' ? [',', '.'] : ['.', ','];
  const grouped = new RegExp(`^\\d{1,3}([${grouping}]\\d{3})+([${decimal}]\\d*)?$`).test(digits);
  return grouped ? digits.replaceAll(grouping, '').replace(',', '.') : null;
}

/** @param thousandsMark The separator that marks thousands in a doubtful number; without it, either is a decimal mark. */
export function parseNumber(text: string, thousandsMark?: DecimalMark): WrittenNumber | null {
  const [, sign, written, exponent = '', suffix] = (text.length < 60 && NUMBER.exec(plainSigns(text))) || [];
  if (written === undefined) return null;
  const doubtful = exponent === '' && DOUBTFUL.test(written);
  const digits = written.replace(/[ ']/g, '');
  const plain = withDecimalPoint(doubtful && thousandsMark ? digits.replace(thousandsMark, '') : digits);
  const value = plain === null ? NaN : Number(sign + plain + exponent);
  return Number.isFinite(value) ? { value, suffix, doubtful } : null;
}

/** The decimal mark that some numbers show beyond doubt, if they agree. */
export function evidentDecimalMark(texts: Iterable<string>): DecimalMark | undefined {
  const marks = new Set<string>();
  for (const text of texts) {
    const digits = /\d[\d.,]*\d/.exec(text)?.[0] ?? '';
    const separators: string[] = digits.match(/[.,]/g) ?? [];
    const last = separators.at(-1);
    if (last && !DOUBTFUL.test(digits) && separators.indexOf(last) === separators.length - 1) marks.add(last);
  }
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : undefined;
}

/** The middle value, which a few wrong rows do not move. */
export const median = (values: readonly number[]): number => Float64Array.from(values).sort()[values.length >> 1];
