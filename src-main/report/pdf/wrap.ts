import LineBreaker from 'linebreak';

export type Measure = (text: string) => number;

const UNIT = /^(?:[kMG]?(?:bit\/|Hz\b)|dB[mi]?\b|k?m\b|[kmµ]?W\b|m?s\b)/;

/** Each letter with its combining marks. */
export function lettersOf(text: string): string[] {
  return text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
}

/** The stretches between the places where a line may end. A number stays with its unit. */
function wordsOf(text: string): string[] {
  const breaker = new LineBreaker(text);
  const words: string[] = [];
  let from = 0;
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) {
    const word = text.slice(from, next.position);
    const tied =
      (/\d $/.test(text.slice(from - 2, from)) && UNIT.test(word)) || /(?:bit\/|± )$/.test(words.at(-1) ?? '');
    if (tied) words[words.length - 1] += word;
    else words.push(word);
    from = next.position;
  }
  return words;
}

/** Fills each line in turn. A piece that is wider than a line is parted between its letters. */
export function fillLines(pieces: string[], width: number, measure: Measure): string[] {
  const fits = (text: string): boolean => measure(text.trimEnd()) <= width;
  const lines = [''];
  for (const part of pieces.flatMap((piece) => (fits(piece) ? [piece] : lettersOf(piece)))) {
    const line = lines[lines.length - 1];
    if (line === '' || fits(line + part)) lines[lines.length - 1] += part;
    else lines.push(part);
  }
  return lines;
}

export function wrap(text: string, width: number, measure: Measure): string[] {
  return text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .flatMap((line) => (measure(line) <= width ? [line] : fillLines(wordsOf(line), width, measure)))
    .map((line) => line.trimEnd());
}

/** One line, cut in the middle if need be, since long names often differ only at the end. */
export function abridge(text: string, width: number, measure: Measure): string {
  const line = text.replace(/\s+/g, ' ');
  if (measure(line) <= width) return line;
  const letters = lettersOf(line);
  const keeping = (count: number): string => {
    const tail = Math.floor(count / 3);
    return `${letters
      .slice(0, count - tail)
      .join('')
      .trimEnd()}…${letters
      .slice(letters.length - tail)
      .join('')
      .trimStart()}`;
  };
  let [fitting, tooMany] = [0, letters.length];
  while (tooMany - fitting > 1) {
    const count = (fitting + tooMany) >> 1;
    if (measure(keeping(count)) <= width) fitting = count;
    else tooMany = count;
  }
  return keeping(fitting);
}
