import { Chart, PRINT_PALETTE, type ChartDefinition } from '#shared/presentation/charts/chart';
import { columnWidth, GUTTER, inRows, titled } from './blocks';
import { PdfCanvasContext } from './canvas';
import type { Block } from './flow';
import type { Box, Face, Sheet } from './sheet';
import { COLOURS } from './theme';

export const CHART_FACE: Face = { size: 7.2, colour: COLOURS.ink };
const POINTS_PER_PX = CHART_FACE.size / PRINT_PALETTE.fontSizePx;
/** A chart is set a little lower than suits it, and may then grow to fill its page. */
const HEIGHT_SHARES = { least: 0.85, most: 1.35 };
/** One this low has no height to give up. */
const LOW_CHART_HEIGHT = 100;
/** One that has the whole width is taller too. */
const WIDE_FACTOR = 1.1;
const TITLE_GAP = 4;

export function drawChart(sheet: Sheet, chart: ChartDefinition, { x, y, width, height }: Box): void {
  sheet.isolated((doc) => {
    doc.translate(x, y).scale(POINTS_PER_PX);
    const context = new PdfCanvasContext(sheet, Math.floor(width / POINTS_PER_PX), Math.floor(height / POINTS_PER_PX));
    // With no animation, Chart.js draws once, as it is made.
    new Chart(context as unknown as CanvasRenderingContext2D, chart.config(PRINT_PALETTE)).destroy();
  });
}

/** Two to a row. An odd one out has the whole width, and so has a distribution, whose curves crowd together. */
function chartRows(charts: ChartDefinition[]): ChartDefinition[][] {
  const at = charts.findIndex(({ id }) => id.startsWith('rates-'));
  return at < 0
    ? inRows(charts, 2)
    : [...inRows(charts.slice(0, at), 2), [charts[at]], ...chartRows(charts.slice(at + 1))];
}

export function chartBlocks(sheet: Sheet, charts: ChartDefinition[]): Block[] {
  return chartRows(charts).map((row) => {
    const width = columnWidth(sheet.width, row.length);
    const headings = row.map(({ title, caption }) => titled(sheet, title, caption, width));
    const top = Math.max(...headings.map(({ height }) => height)) + TITLE_GAP;
    const suited =
      Math.max(...row.map(({ heightEm }) => heightEm)) * CHART_FACE.size * (row.length === 1 ? WIDE_FACTOR : 1);
    const least = Math.max(HEIGHT_SHARES.least * suited, Math.min(suited, LOW_CHART_HEIGHT));
    return {
      height: Math.min(sheet.height, top + least),
      grow: HEIGHT_SHARES.most * suited - least,
      spaceBefore: 14,
      draw: (left, y, height) =>
        row.forEach((chart, index) => {
          const x = left + index * (width + GUTTER);
          headings[index].draw(x, y);
          drawChart(sheet, chart, { x, y: y + top, width, height: height - top });
        }),
    };
  });
}
