/** pdfkit has no font fallback, so text is parted into runs that one font can print. */
import { fontPath } from '../../fonts';
import { lettersOf } from './wrap';

const FILES = {
  regular: 'NotoSans-Regular.ttf',
  bold: 'NotoSans-SemiBold.ttf',
  chinese: 'NotoSansSC-Regular.ttf',
} as const;

export type FontId = keyof typeof FILES;

export interface Run {
  font: FontId;
  text: string;
}

/** What pdfkit keeps of the current font, and has no public call for. */
interface OpenFont {
  font: { hasGlyphForCodePoint(codePoint: number): boolean };
}

const MISSING_MARK = '\ufffd';
const PLAIN = /^[ -~]*$/;

export class Fonts {
  /** The letters met so far that no font has. */
  readonly missing = new Set<string>();
  private readonly opened = new Map<FontId, OpenFont>();

  constructor(private readonly doc: PDFKit.PDFDocument) {
    for (const [id, file] of Object.entries(FILES)) doc.registerFont(id, fontPath(file));
  }

  runsOf(text: string, bold: boolean): Run[] {
    const usual = bold ? 'bold' : 'regular';
    if (PLAIN.test(text)) return [{ font: usual, text }];
    const printable = text
      .normalize('NFC')
      .replace(/[\p{Cc}\p{Z}]/gu, ' ')
      .replace(/\p{Default_Ignorable_Code_Point}/gu, '');
    const runs: Run[] = [];
    for (const letter of lettersOf(printable)) {
      const found = ([usual, 'chinese'] as const).find((font) => this.has(font, letter));
      if (!found) this.missing.add(letter);
      const run = found ? { font: found, text: letter } : { font: usual as FontId, text: MISSING_MARK };
      const last = runs.at(-1);
      if (last?.font === run.font) last.text += run.text;
      else runs.push(run);
    }
    return runs;
  }

  /** Opens a font when it is first needed: the Chinese one is ten megabytes. */
  private has(id: FontId, letter: string): boolean {
    const open = this.opened.get(id) ?? (this.doc.font(id) as unknown as { _font: OpenFont })._font;
    this.opened.set(id, open);
    return Array.from(letter).every((part) => open.font.hasGlyphForCodePoint(part.codePointAt(0) as number));
  }
}
