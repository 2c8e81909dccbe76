import { Chart, PRINT_PALETTE, type ChartDefinition } from '#shared/presentation/charts/chart';
import { screenPalette } from './palette';

const WIDTH_PX = 760;
const MARGIN_PX = 20;
const HEADING_PX = 48;
const SHARPNESS = 2;

/** On white and under its own title, whatever the theme and the window's size, so that it can go into a document. */
export async function chartPng(definition: ChartDefinition): Promise<Uint8Array> {
  const palette = { ...PRINT_PALETTE, fontFamily: screenPalette().fontFamily, fontSizePx: 13 };
  const innerPx = WIDTH_PX - 2 * MARGIN_PX;
  const plotHeightPx = Math.round(definition.heightEm * palette.fontSizePx);
  const plot = Object.assign(document.createElement('canvas'), { width: innerPx, height: plotHeightPx });
  const config = definition.config(palette);
  const chart = new Chart(plot, { ...config, options: { ...config.options, devicePixelRatio: SHARPNESS } });

  const page = new OffscreenCanvas(SHARPNESS * WIDTH_PX, SHARPNESS * (plotHeightPx + HEADING_PX + 2 * MARGIN_PX));
  const context = page.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, page.width, page.height);
  context.scale(SHARPNESS, SHARPNESS);
  context.textBaseline = 'top';
  context.fillStyle = palette.text;
  context.font = `600 16px ${palette.fontFamily}`;
  context.fillText(definition.title, MARGIN_PX, MARGIN_PX, innerPx);
  context.fillStyle = palette.mutedText;
  context.font = `12px ${palette.fontFamily}`;
  context.fillText(definition.caption, MARGIN_PX, MARGIN_PX + 23, innerPx);
  context.drawImage(plot, MARGIN_PX, MARGIN_PX + HEADING_PX, innerPx, plotHeightPx);
  chart.destroy();
  return new Uint8Array(await (await page.convertToBlob({ type: 'image/png' })).arrayBuffer());
}
