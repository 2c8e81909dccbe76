/** The picture on the first page: the rivals, best first, with their maps. */
import { countOf } from '#shared/presentation/format';
import type { Scenario } from '#shared/project/scenario';
import { isGuarantee } from '#shared/allocation/utility';
import { MOST_MAP_ASPECT } from '../map/atlas';
import { briefLegendPiece } from '../map/legend';
import { columnWidth, GUTTER, stack, textPiece } from '../pdf/blocks';
import type { Block, Piece } from '../pdf/flow';
import type { Box, Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import type { Report } from '../report';

export interface Standing {
  /** Cut to fit a width. */
  name(width: number): string;
  facts: string[];
  /** Absent when there is nothing to compare. `share` is of the highest. */
  utility?: { share: number; text: string };
  leads: boolean;
  scenario?: Scenario;
}

export const MOST_CARDS = 4;
export const NAME_STYLE = { ...STYLES.compact, bold: true };
const CARD_GUTTER = 12;
const LEAST_MAP_HEIGHT = 105;
const LIST = { leastPitch: 21, roomyPitch: 33, mostPitch: 46, mostRows: 10, leastHeight: 150, mapWidth: 222 };
const LEGEND_GAP = 5;

function barPiece(sheet: Sheet, { utility, leads }: Standing, width: number, height = 11): Piece {
  if (!utility) return stack([]);
  const track = width - Math.max(26, sheet.measure(utility.text, NAME_STYLE) + 4);
  return {
    height,
    draw(x, y) {
      sheet.doc.rect(x, y + height / 2 - 2.5, track, 5).fill(COLOURS.wash);
      sheet.doc
        .rect(x, y + height / 2 - 2.5, track * utility.share, 5)
        .fill(leads ? COLOURS.accent : COLOURS.strongLine);
      sheet.write(utility.text, x + width, y + height / 2, { ...NAME_STYLE, bold: leads }, 'right');
    },
  };
}

function legendOf({ sheet, atlas, project }: Report, scenarios: Scenario[]): Piece {
  const guaranteed = project.classes.filter(({ utility }) => isGuarantee(utility)).map(({ id }) => id);
  return briefLegendPiece(sheet, atlas, scenarios[0], {
    relays: scenarios.some(({ relays }) => relays.length > 0),
    guaranteedUsers: scenarios.some(({ fixedUsers }) => fixedUsers.some(({ classId }) => guaranteed.includes(classId))),
  });
}

/** A few scenarios side by side. */
export function standingCards(report: Report, standings: (Standing & { scenario: Scenario })[]): Block {
  const { sheet, atlas } = report;
  const width = columnWidth(sheet.width, standings.length, CARD_GUTTER);
  const captions = standings.map((standing) =>
    stack([
      textPiece(sheet, standing.name(width), width, NAME_STYLE),
      barPiece(sheet, standing, width),
      textPiece(sheet, standing.facts.join('\n'), width, STYLES.caption),
    ]),
  );
  const legend = legendOf(
    report,
    standings.map(({ scenario }) => scenario),
  );
  const below = 4 + Math.max(...captions.map(({ height }) => height)) + LEGEND_GAP + legend.height;
  const least = Math.max(LEAST_MAP_HEIGHT, width / MOST_MAP_ASPECT);
  return {
    height: least + below,
    grow: Math.max(0, 1.2 * width - least),
    spaceBefore: 5,
    draw(left, y, height) {
      standings.forEach(({ scenario }, index) => {
        const x = left + index * (width + CARD_GUTTER);
        atlas.draw(scenario, { x, y, width, height: height - below });
        captions[index].draw(x, y + height - below + 4);
      });
      legend.draw(left, y + height - legend.height);
    },
  };
}

function drawRow(sheet: Sheet, standing: Standing, { x, y, width, height }: Box): void {
  const facts = standing.facts.join(' · ');
  const nameStyle = { ...NAME_STYLE, bold: standing.leads };
  if (height >= LIST.roomyPitch) {
    const [name, rest] = [
      textPiece(sheet, standing.name(width), width, nameStyle),
      textPiece(sheet, sheet.abridge(facts, width, STYLES.fine), width, STYLES.fine),
    ];
    const row = stack([name, barPiece(sheet, standing, width, 9), rest]);
    row.draw(x, y + (height - row.height) / 2);
    return;
  }
  const barWidth = standing.utility ? (standing.scenario ? 0.36 : 0.55) * width : 0;
  const textWidth = width - barWidth - 6;
  sheet.write(standing.name(textWidth), x, y + height / 2 - (facts ? 4.5 : 0), { ...nameStyle, size: 8 });
  sheet.write(sheet.abridge(facts, textWidth, STYLES.fine), x, y + height / 2 + 5, STYLES.fine);
  barPiece(sheet, standing, barWidth, height).draw(x + width - barWidth, y);
}

/** Any number of rivals in a list, beside the map of one scenario. */
export function standingList(report: Report, standings: Standing[], mapped: Scenario | undefined): Block {
  const { sheet, atlas } = report;
  const shown = standings.length > LIST.mostRows ? standings.slice(0, LIST.mostRows - 1) : standings;
  const leader = standings.find(({ leads }) => leads);
  if (leader && !shown.includes(leader)) shown[shown.length - 1] = leader;
  const rowCount = Math.min(standings.length, LIST.mostRows);
  const width = mapped ? sheet.width - LIST.mapWidth - GUTTER : sheet.width;
  const least = Math.max(LIST.leastHeight, rowCount * LIST.leastPitch);
  return {
    height: least,
    grow: Math.max(0, 1.45 * LIST.mapWidth - least),
    spaceBefore: 5,
    draw(x, y, height) {
      const pitch = Math.min(LIST.mostPitch, height / rowCount);
      shown.forEach((standing, index) => drawRow(sheet, standing, { x, y: y + index * pitch, width, height: pitch }));
      if (shown !== standings) {
        sheet.write(
          `and ${countOf(standings.length - shown.length, 'other')}`,
          x,
          y + (rowCount - 0.5) * pitch,
          STYLES.caption,
        );
      }
      if (!mapped) return;
      const legend = legendOf(report, [mapped]);
      const mapX = x + width + GUTTER;
      atlas.draw(mapped, { x: mapX, y, width: LIST.mapWidth, height: height - legend.height - LEGEND_GAP });
      legend.draw(mapX, y + height - legend.height);
    },
  };
}
