/** A scale as it lies on the map, in either theme. */
import type { CoverageLayerId } from '../../coverage/grid';
import type { Cell } from '../../project/scenario';
import { LONE_COLOUR } from './node-colours';
import { coverageScale, type Band, type CoverageScale, type Theme } from './scales';

/**
 * Viridis thinned over a dark ground turns olive and grey. These rise in lightness from the ground's own navy, and are
 * laid on nearly opaque. They keep clear of green, amber and red, which tell a home's service.
 */
const DARK_RAMP = ['#221b3e', '#381f60', '#472687', '#4636aa', '#384dc2', '#2867cf', '#1f83d4', '#2fa0d8', '#62bfe2'];
/** From a loss to a tenfold gain. */
const DARK_GAINS = ['#e8872f', '#a55a2c', '#000000', '#3d3474', '#54429e', '#7053c4', '#9169df', '#b78bf0'];
const DARK_LONE_COLOUR = '#41547a';
const OPACITY: Record<Theme, number> = { light: 0.58, dark: 0.88 };

function darkColour(layer: CoverageLayerId, bands: Band[], index: number): string {
  const { colour } = bands[index];
  switch (layer) {
    case 'relay-gain':
      return DARK_GAINS[index];
    case 'best-server':
      return colour === LONE_COLOUR ? DARK_LONE_COLOUR : colour;
    case 'sight':
      return colour;
    case 'relay-sites':
      // The best places are the darkest on paper, and the brightest here.
      return index === 0 ? colour : bands[bands.length - index].colour;
    default:
      return DARK_RAMP[DARK_RAMP.length - bands.length + index];
  }
}

/** Over terrain the weakest signals are left clear, so that ground with no use shows as bare hills. */
export function screenScale(layer: CoverageLayerId, cell: Cell, theme: Theme, most?: number): CoverageScale {
  const scale = coverageScale(layer, cell, most);
  const clearsLowest = cell.terrain !== undefined && ['rate', 'snr', 'sinr', 'received-power'].includes(layer);
  const bands = scale.bands.map((band, index): Band => ({
    ...band,
    colour: theme === 'dark' ? darkColour(layer, scale.bands, index) : band.colour,
    opacity: band.opacity ?? OPACITY[theme],
    neutral: band.neutral ?? (clearsLowest && index === 0),
  }));
  return { ...scale, bands };
}
