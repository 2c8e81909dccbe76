/** Text, and the small arrangements of it that every part of the report uses. */
import type { Block, Bookmark, Piece } from './flow';
import type { Align, Sheet } from './sheet';
import { COLOURS, STYLES, TONES, type TextStyle, type Tone } from './theme';

export const GUTTER = 18;
const BALANCED_SHARES = [0.7, 0.8, 0.9];
const BULLET_INDENT = 11;
const TILE_GUTTER = 12;
const TILE_VALUE = { size: 16, leading: 21, colour: COLOURS.navy, bold: true };
const PANEL_PADDING = { x: 12, y: 8 };
/** A chapter starts a new page, unless that would leave most of the last one empty. */
const CHAPTER_SHARE = 0.6;

export function textPiece(sheet: Sheet, text: string, width: number, style: TextStyle, align: Align = 'left'): Piece {
  const lines = text === '' ? [] : sheet.wrap(text, width, style);
  const anchor = { left: 0, centre: width / 2, right: width }[align];
  return {
    height: lines.length * style.leading,
    draw: (x, y) =>
      lines.forEach((line, at) => sheet.write(line, x + anchor, y + (at + 0.5) * style.leading, style, align)),
  };
}

/** In the largest of `sizes` at which it is no taller than `height`, or else in the last. */
export function fittedText(sheet: Sheet, text: string, style: TextStyle, sizes: number[], height: number): Piece {
  const { width } = sheet;
  const styles = sizes.map((size) => ({ ...style, size, leading: 1.32 * size }));
  const chosen =
    styles.find((each) => textPiece(sheet, text, width, each).height <= height) ?? styles[styles.length - 1];
  const whole = textPiece(sheet, text, width, chosen);
  // Narrower lines, as long as there are no more of them, leave no word alone on the last.
  const narrower = BALANCED_SHARES.map((share) => textPiece(sheet, text, share * width, chosen));
  return narrower.find((piece) => piece.height === whole.height) ?? whole;
}

/** One below another. Empty pieces take no gap. */
export function stack(all: Piece[], gap = 0): Piece {
  const pieces = all.filter(({ height }) => height > 0);
  return {
    height: Math.max(
      0,
      pieces.reduce((sum, { height }) => sum + height + gap, -gap),
    ),
    draw(x, y) {
      let top = y;
      for (const piece of pieces) {
        piece.draw(x, top);
        top += piece.height + gap;
      }
    },
  };
}

export function columnWidth(width: number, count: number, gutter = GUTTER): number {
  return (width - (count - 1) * gutter) / count;
}

/** Side by side, each `pitch` to the right of the last. */
export function beside(pieces: Piece[], pitch: number): Piece {
  return {
    height: Math.max(0, ...pieces.map(({ height }) => height)),
    draw: (x, y) => pieces.forEach((piece, index) => piece.draw(x + index * pitch, y)),
  };
}

/** A block for each line, so that it can break across pages, though never leaving one line alone. */
export function paragraph(sheet: Sheet, text: string, style: TextStyle = STYLES.body, indent = 0): Block[] {
  const lines = sheet.wrap(text, sheet.width - indent, style);
  return lines.map((line, index) => ({
    height: style.leading,
    spaceBefore: index === 0 ? 5 : 0,
    keepWithNext: lines.length > 1 && (index === 0 || index === lines.length - 2),
    draw: (x, y) => sheet.write(line, x + indent, y + style.leading / 2, style),
  }));
}

export function bullets(sheet: Sheet, items: string[], style: TextStyle = STYLES.compact): Block[] {
  return items.flatMap((item) => {
    const [first, ...rest] = paragraph(sheet, item, style, BULLET_INDENT);
    const draw: Block['draw'] = (x, y, height) => {
      sheet.doc.circle(x + 3, y + style.leading / 2 + 0.5, 1.4).fill(COLOURS.accent);
      first.draw(x, y, height);
    };
    return [{ ...first, spaceBefore: 3.5, draw }, ...rest];
  });
}

/** Lets the space above a block widen by up to `extra`, on a page that has room to spare. */
export function roomy(block: Block, extra: number): Block {
  return { ...block, grow: extra, draw: (x, y, height) => block.draw(x, y + height - block.height, block.height) };
}

export function keptTogether(blocks: Block[]): Block[] {
  return blocks.map((block, index) => ({ ...block, keepWithNext: index < blocks.length - 1 }));
}

/** Kept on the page of whatever follows them. */
export function leading(blocks: Block[]): Block[] {
  return blocks.map((block) => ({ ...block, keepWithNext: true }));
}

export function chapterHeading(sheet: Sheet, eyebrow: string, title: string, bookmarks: Bookmark[]): Block {
  const words = stack([
    textPiece(sheet, eyebrow.toUpperCase(), sheet.width, STYLES.eyebrow),
    fittedText(sheet, title, STYLES.chapter, [19, 15, 12, 10], 2 * STYLES.chapter.leading + 1),
  ]);
  return { ...words, spaceBefore: 30, keepWithNext: true, needsShare: CHAPTER_SHARE, bookmarks };
}

export function sectionHeading(sheet: Sheet, title: string): Block {
  const words = textPiece(sheet, title, sheet.width, STYLES.section);
  return { ...words, spaceBefore: 20, keepWithNext: true, bookmarks: [{ title, level: 1 }] };
}

/** Above a table or a chart. */
export function titled(sheet: Sheet, title: string, caption: string, width = sheet.width): Piece {
  return stack([textPiece(sheet, title, width, STYLES.title), textPiece(sheet, caption, width, STYLES.caption)]);
}

/** A tinted panel. `content` is given the width that it has. */
export function panel(sheet: Sheet, tone: Tone, content: (width: number) => Piece, width = sheet.width): Block {
  const inner = content(width - 2 * PANEL_PADDING.x);
  const height = inner.height + 2 * PANEL_PADDING.y;
  return {
    height,
    spaceBefore: 10,
    draw(x, y) {
      sheet.doc.rect(x, y, width, height).fill(TONES[tone].wash);
      sheet.doc.rect(x, y, 2.5, height).fill(TONES[tone].colour);
      inner.draw(x + PANEL_PADDING.x, y + PANEL_PADDING.y);
    },
  };
}

export function callout(sheet: Sheet, tone: Tone, title: string, text: string): Block {
  return panel(sheet, tone, (width) =>
    stack(
      [
        textPiece(sheet, title, width, { ...STYLES.title, colour: TONES[tone].colour }),
        textPiece(sheet, text, width, STYLES.compact),
      ],
      1,
    ),
  );
}

/** Terms, each above its meaning, in rows of `perRow`. */
export function glossary(
  sheet: Sheet,
  terms: [string, string][],
  perRow: number,
  style: TextStyle = STYLES.caption,
): Block[] {
  const width = columnWidth(sheet.width, perRow);
  const pieces = terms.map(([term, meaning]) =>
    stack([
      textPiece(sheet, term, width, { ...style, bold: true, colour: COLOURS.ink }),
      textPiece(sheet, meaning, width, style),
    ]),
  );
  return inRows(pieces, perRow).map((row) => ({ ...beside(row, width + GUTTER), spaceBefore: 7 }));
}

/** Figures side by side, each under its label and over its small print. */
export function tiles(sheet: Sheet, figures: [label: string, value: string, aside: string][]): Piece {
  const width = columnWidth(sheet.width, figures.length, TILE_GUTTER);
  const widest = Math.max(...figures.map(([, value]) => sheet.measure(value, TILE_VALUE)));
  const style = { ...TILE_VALUE, size: TILE_VALUE.size * Math.min(1, (width - 1) / widest) };
  const pieces = figures.map(([label, value, aside]) =>
    stack([
      { height: 5, draw: (x, y) => sheet.rule(x, y, width, COLOURS.strongLine, 0.6) },
      textPiece(sheet, label, width, { ...STYLES.caption, bold: true }),
      textPiece(sheet, value, width, style),
      textPiece(sheet, aside, width, STYLES.fine),
    ]),
  );
  return beside(pieces, width + TILE_GUTTER);
}

export function inRows<Item>(items: Item[], perRow: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / perRow) }, (_, row) =>
    items.slice(row * perRow, (row + 1) * perRow),
  );
}
