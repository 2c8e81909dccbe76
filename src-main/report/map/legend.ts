import { COVERAGE_LAYERS } from '#shared/coverage/grid';
import { formatPercent } from '#shared/presentation/format';
import type { Scenario } from '#shared/project/scenario';
import { stack, textPiece } from '../pdf/blocks';
import type { Piece } from '../pdf/flow';
import type { Box, Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import type { Atlas } from './atlas';
import type { Features } from './features';
import { drawBackhaul, drawMark, drawNoBuild, drawZone, MARKS, type Mark } from './symbols';

const ENTRY = { ...STYLES.caption, size: 7.4, colour: COLOURS.ink };
const HEADING = { ...STYLES.compact, bold: true };
const SWATCH_WIDTH = 15;
const BAND_HEIGHT = 11.5;
const KEY_HEIGHT = 13.5;

function entry(sheet: Sheet, label: string, height: number, swatch: (box: Box) => void): Piece {
  return {
    height,
    draw(x, y) {
      swatch({ x, y, width: SWATCH_WIDTH, height });
      sheet.write(label, x + SWATCH_WIDTH + 6, y + height / 2, ENTRY);
    },
  };
}

function fillSwatch(sheet: Sheet, atlas: Atlas, colour: string, { x, y, width, height }: Box): void {
  sheet.isolated((doc) => doc.rect(x, y, width, height).fillColor(colour, atlas.coverageOpacity).fill());
}

function bandsPiece(sheet: Sheet, atlas: Atlas, scenario: Scenario, width: number): Piece {
  const rows = [...atlas.coverageOf(scenario)].reverse().map(({ label, colour, areaShare }) =>
    entry(sheet, label, BAND_HEIGHT, (box) => {
      fillSwatch(sheet, atlas, colour, { ...box, height: box.height - 0.6 });
      const share = areaShare === 0 ? '–' : areaShare < 0.005 ? '<1%' : formatPercent(areaShare);
      sheet.write(share, box.x + width, box.y + box.height / 2, { ...ENTRY, colour: COLOURS.muted }, 'right');
    }),
  );
  const className = sheet.abridge(atlas.userClass.name, 0.6 * width, STYLES.fine);
  const meaning = `For one “${className}” user with the whole band. Percentages are shares of the cell’s area.`;
  const heading = [
    textPiece(sheet, COVERAGE_LAYERS.rate.label, width, HEADING),
    textPiece(sheet, meaning, width, STYLES.fine),
  ];
  return stack([stack(heading), stack(rows)], 5);
}

/** Only what the map holds. */
function keyPiece(sheet: Sheet, features: Features, width: number): Piece {
  const mark = (symbol: Mark) => (box: Box) =>
    drawMark(sheet, symbol, [box.x + box.width / 2, box.y + box.height / 2], 0.8);
  const patch = (box: Box) => (doc: PDFKit.PDFDocument) =>
    doc.rect(box.x + 0.5, box.y + 2.5, box.width - 1, box.height - 5);
  const line = ({ x, y, height }: Box): void =>
    drawBackhaul(sheet, [x, y + height / 2], [x + SWATCH_WIDTH, y + height / 2]);
  const relaysOn = features.relays.filter(({ enabled }) => enabled).length;
  const kinds: [string, number, (box: Box) => void][] = [
    ['Base station', 1, mark(MARKS.baseStation)],
    ['Relay', relaysOn, mark(MARKS.relay)],
    ['Relay, switched off', features.relays.length - relaysOn, mark(MARKS.relayOff)],
    ['Link to a relay', relaysOn, line],
    ['Guaranteed user', features.guaranteedUsers.length, mark(MARKS.guaranteedUser)],
    ['Fixed user', features.users.length, mark(MARKS.user)],
    ['Candidate site', features.candidates.length, mark(MARKS.candidate)],
    ['User zone', features.zones.length, (box) => drawZone(sheet, patch(box))],
    ['No-build area', features.noBuildAreas.length, (box) => drawNoBuild(sheet, patch(box), box)],
  ];
  const rows = kinds
    .filter(([, count]) => count > 0)
    .map(([label, , swatch]) => entry(sheet, label, KEY_HEIGHT, swatch));
  return stack([textPiece(sheet, 'Legend', width, HEADING), stack(rows)], 2);
}

/** A column to stand beside a map. */
export function legendPiece(sheet: Sheet, atlas: Atlas, scenario: Scenario, features: Features, width: number): Piece {
  return stack([bandsPiece(sheet, atlas, scenario, width), keyPiece(sheet, features, width)], 11);
}

/** One line to stand below small maps. It has no figures, since scenarios with different bands have different scales. */
export function briefLegendPiece(
  sheet: Sheet,
  atlas: Atlas,
  scenario: Scenario,
  shown: { relays: boolean; guaranteedUsers: boolean },
): Piece {
  const height = 11;
  return {
    height,
    draw(left, y) {
      let x = left;
      const word = (text: string, gap: number): void => {
        sheet.write(text, x, y + height / 2, STYLES.fine);
        x += sheet.measure(text, STYLES.fine) + gap;
      };
      word('Slow', 3);
      for (const { colour } of atlas.coverageOf(scenario)) {
        fillSwatch(sheet, atlas, colour, { x, y: y + 2.5, width: 4, height: 6 });
        x += 4;
      }
      x += 3;
      word('Fast', 8);
      const marks = {
        'Base station': MARKS.baseStation,
        ...(shown.relays && { Relay: MARKS.relay }),
        ...(shown.guaranteedUsers && { Guarantee: MARKS.guaranteedUser }),
      };
      for (const [label, mark] of Object.entries(marks)) {
        drawMark(sheet, mark, [x + 4, y + height / 2], 0.62);
        x += 11;
        word(label, 7);
      }
    },
  };
}
