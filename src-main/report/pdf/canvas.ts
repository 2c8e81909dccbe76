/** As much of a 2D canvas as Chart.js uses, drawing vectors and real text into the PDF. */
import type { Face, Sheet } from './sheet';

type Doc = PDFKit.PDFDocument;

/** From where each baseline puts a text to the middle of its capitals. */
const BASELINE_SHIFTS_EM: Record<string, number> = { top: 0.5, middle: 0, alphabetic: -0.36, bottom: -0.5 };
const ALIGNS = { left: 'left', start: 'left', center: 'centre', right: 'right', end: 'right' } as const;
const FULL_TURN = 2 * Math.PI;

/** Reads #rrggbb, #rrggbbaa and rgba(), which is how Chart.js writes its own defaults. */
function paintOf(style: string): [colour: string | [number, number, number], opacity: number] {
  if (style.startsWith('#'))
    return style.length === 9 ? [style.slice(0, 7), parseInt(style.slice(7), 16) / 255] : [style, 1];
  const [red, green, blue, opacity = 1] = style.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
  return [[red, green, blue], opacity];
}

class CanvasState {
  fillStyle = '#000000';
  strokeStyle = '#000000';
  lineWidth = 1;
  lineCap = 'butt';
  lineJoin = 'miter';
  lineDash: number[] = [];
  font = '10px sans-serif';
  textAlign: CanvasTextAlign = 'start';
  textBaseline: CanvasTextBaseline = 'alphabetic';
}

export class PdfCanvasContext extends CanvasState {
  readonly canvas: { width: number; height: number; getContext(): PdfCanvasContext };
  /** A PDF forgets its path once it is painted and a canvas does not, so the path is kept to be traced again. */
  private path: ((doc: Doc) => void)[] = [];
  /** Filling a path with no area paints nothing on a canvas, but a hairline in a PDF. */
  private flat = false;
  private readonly saved: CanvasState[] = [];

  constructor(
    private readonly sheet: Sheet,
    width: number,
    height: number,
  ) {
    super();
    this.canvas = { width, height, getContext: () => this };
  }

  save(): void {
    const keys = Object.keys(new CanvasState()) as (keyof CanvasState)[];
    this.saved.push(Object.fromEntries(keys.map((key) => [key, this[key]])) as unknown as CanvasState);
    this.sheet.doc.save();
  }

  restore(): void {
    if (this.saved.length === 0) return;
    Object.assign(this, this.saved.pop());
    this.sheet.doc.restore();
  }

  // Chart.js calls these three only to clear the canvas and to suit a screen's pixel ratio.
  setTransform(): void {}
  resetTransform(): void {}
  clearRect(): void {}

  translate(x: number, y: number): void {
    this.sheet.doc.translate(x, y);
  }

  rotate(radians: number): void {
    this.sheet.doc.rotate((360 * radians) / FULL_TURN);
  }

  setLineDash(dash: number[]): void {
    this.lineDash = dash;
  }

  beginPath(): void {
    this.path = [];
    this.flat = false;
  }

  closePath(): void {
    this.path.push((doc) => doc.closePath());
  }

  moveTo(x: number, y: number): void {
    this.path.push((doc) => doc.moveTo(x, y));
  }

  lineTo(x: number, y: number): void {
    if (this.path.length === 0) this.moveTo(x, y);
    else this.path.push((doc) => doc.lineTo(x, y));
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path.push((doc) => doc.rect(x, y, width, height));
    this.flat = height === 0 || width === 0;
  }

  /** Round markers are whole circles. The other arcs are a bar's corners, whose radius is zero. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    if (Math.abs(to - from) >= FULL_TURN) this.path.push((doc) => doc.circle(x, y, radius));
    else for (const angle of [from, to]) this.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }

  clip(): void {
    for (const step of this.path) step(this.sheet.doc);
    this.sheet.doc.clip();
  }

  fill(): void {
    if (!this.flat) this.paint(this.fillStyle, 'fill', (doc, colour, opacity) => doc.fillColor(colour, opacity));
  }

  stroke(): void {
    this.paint(this.strokeStyle, 'stroke', (doc, colour, opacity) => {
      doc.strokeColor(colour, opacity).lineWidth(this.lineWidth).lineCap(this.lineCap).lineJoin(this.lineJoin);
      if (this.lineDash.length > 0)
        doc.addContent(`[${this.lineDash.map((length) => length.toFixed(2)).join(' ')}] 0 d`);
    });
  }

  measureText(text: string): { width: number } {
    return { width: this.sheet.measure(String(text), this.face()) };
  }

  fillText(text: string, x: number, y: number): void {
    const face = this.face();
    const middleY = y + (BASELINE_SHIFTS_EM[this.textBaseline] ?? 0) * face.size;
    this.sheet.write(String(text), x, middleY, face, ALIGNS[this.textAlign]);
  }

  private face(): Face {
    const size = Number(/([\d.]+)px/.exec(this.font)?.[1]);
    return { size, bold: /\b(bold|[6-9]00)\b/.test(this.font), colour: this.fillStyle.slice(0, 7) };
  }

  private paint(
    style: string,
    how: 'fill' | 'stroke',
    prepare: (doc: Doc, ...paint: ReturnType<typeof paintOf>) => void,
  ): void {
    const [colour, opacity] = paintOf(style);
    if (opacity === 0 || this.path.length === 0) return;
    this.sheet.isolated((doc) => {
      prepare(doc, colour, opacity);
      for (const step of this.path) step(doc);
      doc[how]();
    });
  }
}
