import { COVERAGE_LAYERS } from '#shared/coverage/grid';
import { formatInteger, formatPercent } from '#shared/presentation/format';
import type { Clearance } from '#shared/links/profile';
import type { Outcome } from '#shared/presentation/service/summary';
import { OUTCOME_LABELS } from '#shared/presentation/service/words';
import type { Scenario } from '#shared/project/scenario';
import { beside, stack, textPiece } from '../pdf/blocks';
import type { Piece } from '../pdf/flow';
import type { Box, Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import type { Atlas, MapView } from './atlas';
import type { Features } from './features';
import { drawHomeMarks, type Home } from './homes';
import {
  drawBackhaul,
  drawLobe,
  drawMark,
  drawNoBuild,
  drawSurveyedLink,
  drawZone,
  MARKS,
  type Mark,
  type Spot,
} from './symbols';

const ENTRY = { ...STYLES.caption, size: 7.4, colour: COLOURS.ink };
const HEADING = { ...STYLES.compact, bold: true };
const SWATCH_WIDTH = 15;
const BAND_HEIGHT = 11.5;
const KEY_HEIGHT = 12.5;
const HOME_LABELS = { ...OUTCOME_LABELS, yes: 'Home served', survey: 'Served, needs a survey' };
const OUTCOMES = Object.keys(HOME_LABELS) as Outcome[];
const LINK_LABELS: Record<Clearance, string> = {
  clear: 'Link to a relay',
  grazing: 'Link grazes the ground',
  blocked: 'Link not in sight',
};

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

const middleOf = ({ x, y, width, height }: Box): Spot => [x + width / 2, y + height / 2];
const endsOf = ({ x, y, width, height }: Box): [Spot, Spot] => [
  [x, y + height / 2],
  [x + width, y + height / 2],
];

/** Only what the map holds. */
function keyPiece(sheet: Sheet, atlas: Atlas, features: Features, width: number): Piece {
  const mark = (symbol: Mark) => (box: Box) => drawMark(sheet, symbol, middleOf(box), 0.8);
  const patch = (box: Box) => (doc: PDFKit.PDFDocument) =>
    doc.rect(box.x + 0.5, box.y + 2.5, box.width - 1, box.height - 5);
  const lobe = (box: Box): void => {
    const [x, y] = middleOf(box);
    drawLobe(sheet, [
      [x - 7, y],
      [x + 2, y - 4],
      [x + 6, y - 2.5],
      [x + 7, y],
      [x + 6, y + 2.5],
      [x + 2, y + 4],
    ]);
  };
  const { backhauls, homes } = features;
  const kinds: [string, number, (box: Box) => void][] = [
    ...OUTCOMES.map((outcome): (typeof kinds)[number] => {
      const count = homes.filter((home) => home.outcome === outcome).length;
      return [
        `${HOME_LABELS[outcome]} (${formatInteger(count)})`,
        count,
        (box) => drawHomeMarks(sheet, outcome, [middleOf(box)], 5.2),
      ];
    }),
    [homes.length > 0 ? 'Tower' : 'Base station', 1, mark(MARKS.baseStation)],
    ['Relay', backhauls.length, mark(MARKS.relay)],
    ['Relay, switched off', features.relays.length - backhauls.length, mark(MARKS.relayOff)],
    ['Antenna’s beam', features.lobes.length, lobe],
    ...(Object.keys(LINK_LABELS) as Clearance[]).map((clearance): (typeof kinds)[number] => [
      LINK_LABELS[clearance],
      backhauls.filter(({ profile }) => (profile?.obstacle?.clearance ?? 'clear') === clearance).length,
      (box) => drawBackhaul(sheet, ...endsOf(box), { clearance, scale: 0.85 }),
    ]),
    [
      'Surveyed link',
      features.surveyedLinks.length + backhauls.filter(({ surveyed }) => surveyed).length,
      (box) => drawSurveyedLink(sheet, ...endsOf(box), 0.85),
    ],
    ['Guaranteed user', features.guaranteedUsers.length, mark(MARKS.guaranteedUser)],
    ['Fixed user', features.users.length, mark(MARKS.user)],
    ['Candidate site', features.candidates.length, mark(MARKS.candidate)],
    ['User zone', features.zones.length, (box) => drawZone(sheet, patch(box))],
    ['No-build area', features.noBuildAreas.length, (box) => drawNoBuild(sheet, patch(box), box)],
  ];
  const rows = kinds
    .filter(([, count]) => count > 0)
    .map(([label, , swatch]) => entry(sheet, label, KEY_HEIGHT, swatch));
  const notes = [homes.length > 1 && 'Homes that would overlap are drawn side by side.', atlas.groundNote].filter(
    Boolean,
  );
  return stack(
    [textPiece(sheet, 'Legend', width, HEADING), stack(rows), textPiece(sheet, notes.join(' '), width, STYLES.fine)],
    2,
  );
}

/** A column to stand beside a map. */
export function legendPiece(sheet: Sheet, atlas: Atlas, scenario: Scenario, width: number, view: MapView = {}): Piece {
  const key = keyPiece(sheet, atlas, atlas.featuresOf(scenario, view), width);
  return view.homes && !view.coverage ? key : stack([bandsPiece(sheet, atlas, scenario, width), key], 11);
}

/** One line to stand below small maps of homes. */
export function briefHomesLegendPiece(sheet: Sheet, homes: Home[]): Piece {
  const shown = OUTCOMES.filter((outcome) => homes.some((home) => home.outcome === outcome));
  const entries = shown.map((outcome) =>
    entry(sheet, HOME_LABELS[outcome], KEY_HEIGHT, (box) =>
      drawHomeMarks(sheet, outcome, [[box.x + box.width, middleOf(box)[1]]], 5.2),
    ),
  );
  const row = beside(entries, 100);
  return { ...row, draw: (x, y) => row.draw(x + 3 - SWATCH_WIDTH, y) };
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
