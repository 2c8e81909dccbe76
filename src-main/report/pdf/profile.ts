import type { LinkProfile } from '#shared/links/profile';
import {
  PROFILE_COLOURS,
  PROFILE_FONT_PX,
  profileDrawing,
  type PathMark,
} from '#shared/presentation/links/profile-drawing';
import { CLEARANCES, obstacleText, profileText } from '#shared/presentation/links/words';
import { textPiece } from './blocks';
import type { Block } from './flow';
import type { Box, Sheet } from './sheet';
import { STYLES, TONES } from './theme';

const POINTS_PER_PX = 7 / PROFILE_FONT_PX;
const HEIGHTS = { least: 115, most: 185 };
const VERDICT_WIDTH = 42;
/** Of a name in the sentence below the drawing. */
const NAME_WIDTH = 130;
const PAINTS = PROFILE_COLOURS.light;

function drawMark(sheet: Sheet, { path, fill, stroke, width = 1, opacity = 1, dash }: PathMark): void {
  sheet.isolated((doc) => {
    doc.opacity(opacity).lineWidth(width).lineJoin('round');
    if (dash) doc.dash(dash[0], { space: dash[1] });
    if (fill) doc.path(path).fill(PAINTS[fill]);
    if (stroke) doc.path(path).stroke(PAINTS[stroke]);
  });
}

function drawProfile(sheet: Sheet, profile: LinkProfile, { x: left, y: top, width, height }: Box): void {
  const { plot, inside, over, texts } = profileDrawing(profile, width / POINTS_PER_PX, height / POINTS_PER_PX);
  sheet.isolated((doc) => {
    doc.translate(left, top).scale(POINTS_PER_PX);
    sheet.isolated(() => {
      doc.path(plot).clip();
      for (const mark of inside) drawMark(sheet, mark);
    });
    for (const mark of over) drawMark(sheet, mark);
    for (const { text, x, y, align, colour, bold } of texts)
      sheet.write(text, x, y, { size: PROFILE_FONT_PX, colour: PAINTS[colour], bold }, align);
  });
}

/** The drawing, over its verdict in words. */
export function profileBlock(sheet: Sheet, whole: LinkProfile): Block {
  const [from, to] = [whole.from, whole.to].map((end) => ({
    ...end,
    name: sheet.abridge(end.name, NAME_WIDTH, STYLES.compact),
  }));
  const profile = { ...whole, from, to };
  const clearance = profile.obstacle?.clearance ?? 'clear';
  const { label, tone } = CLEARANCES[clearance];
  const text = clearance === 'clear' ? obstacleText(profile) : profileText(profile);
  const sentence = textPiece(sheet, text, sheet.width - VERDICT_WIDTH, STYLES.compact);
  return {
    height: HEIGHTS.least + sentence.height,
    grow: HEIGHTS.most - HEIGHTS.least,
    spaceBefore: 5,
    draw(x, y, height) {
      const textY = y + height - sentence.height;
      drawProfile(sheet, profile, { x, y, width: sheet.width, height: textY - y - 3 });
      const face = { ...STYLES.compact, bold: true, colour: TONES[tone].colour };
      sheet.write(label, x, textY + face.leading / 2, face);
      sentence.draw(x + VERDICT_WIDTH, textY);
    },
  };
}
