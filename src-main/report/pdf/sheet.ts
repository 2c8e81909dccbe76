/** The document, and the one way in which text is measured and put on it. */
import PDFDocument from 'pdfkit';
import { Fonts, type Run } from './fonts';
import { MARGINS, type TextStyle } from './theme';
import { abridge, wrap } from './wrap';

export type Align = 'left' | 'centre' | 'right';
export type Face = Omit<TextStyle, 'leading'>;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

const ALIGN_SHARES = { left: 0, centre: 0.5, right: 1 };
/** From the middle of a capital to its baseline. */
const HALF_CAPITAL_EM = 0.357;
/** Only the regular Chinese font is shipped, so its bold is made with an outline. */
const EMBOLDEN_EM = 0.028;

export class Sheet {
  readonly doc: PDFKit.PDFDocument;
  readonly fonts: Fonts;
  /** Of the area inside the margins. */
  readonly width: number;
  readonly height: number;
  private readonly widthsEm = new Map<string, number>();

  constructor(
    readonly paper: { width: number; height: number },
    info: PDFKit.DocumentInfo,
  ) {
    this.doc = new PDFDocument({
      size: [paper.width, paper.height],
      margin: 0,
      autoFirstPage: false,
      // An empty name keeps pdfkit from loading Helvetica.
      font: '',
      pdfVersion: '1.7',
      lang: 'en',
      displayTitle: true,
      info,
    });
    this.fonts = new Fonts(this.doc);
    this.width = paper.width - 2 * MARGINS.side;
    this.height = paper.height - MARGINS.top - MARGINS.bottom;
  }

  measure(text: string, { size, bold = false }: Face): number {
    return size * this.fonts.runsOf(text, bold).reduce((sum, run) => sum + this.widthEm(run), 0);
  }

  wrap(text: string, width: number, face: Face): string[] {
    return wrap(text, width, (part) => this.measure(part, face));
  }

  abridge(text: string, width: number, face: Face): string {
    return abridge(text, width, (part) => this.measure(part, face));
  }

  /** One line, whose capitals are centred on `middleY`. */
  write(text: string, x: number, middleY: number, face: Face, align: Align = 'left'): void {
    const { size, colour, bold = false } = face;
    let left = x - ALIGN_SHARES[align] * this.measure(text, face);
    for (const run of this.fonts.runsOf(text, bold)) {
      const stroke = bold && run.font === 'chinese';
      if (stroke) this.doc.lineWidth(EMBOLDEN_EM * size).strokeColor(colour);
      this.doc.font(run.font).fontSize(size).fillColor(colour);
      const options = { lineBreak: false, baseline: 'alphabetic', fill: true, stroke } as const;
      this.doc.text(run.text, left, middleY + HALF_CAPITAL_EM * size, options);
      left += size * this.widthEm(run);
    }
  }

  rule(x: number, y: number, width: number, colour: string, weight = 0.5): void {
    this.doc.rect(x, y - weight / 2, width, weight).fill(colour);
  }

  /** Undoes whatever `draw` sets: clip, opacity, dash or transform. */
  isolated(draw: (doc: PDFKit.PDFDocument) => void): void {
    this.doc.save();
    draw(this.doc);
    this.doc.restore();
  }

  async finish(): Promise<Uint8Array> {
    this.doc.end();
    const chunks: Buffer[] = [];
    for await (const chunk of this.doc) chunks.push(chunk as Buffer);
    return new Uint8Array(Buffer.concat(chunks));
  }

  private widthEm({ font, text }: Run): number {
    const key = `${font} ${text}`;
    const width = this.widthsEm.get(key) ?? this.doc.font(font).fontSize(1).widthOfString(text);
    this.widthsEm.set(key, width);
    return width;
  }
}
