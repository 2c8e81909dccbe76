/** A scale as it lies on the map, in either theme. */
import type { CoverageLayerId } from '../../coverage/grid';
import type { Cell } from '../../project/scenario';
import { coverageScale, type Band, type CoverageScale, type Theme } from './scales';

/**
 * Viridis thinned over a dark ground turns olive and grey. These rise in lightness from the ground's own navy, are laid
 * on nearly opaque, and stop short of what white lines and text would be lost on.
 */
const DARK_RAMP = ['#211c3d', '#33246b', '#35359a', '#274fb5', '#176bbd', '#0b85b5', '#0b9da6', '#22b391', '#62c777'];
/** From a loss to a tenfold gain. */
const DARK_GAINS = ['#d9772b', '#8a4f2c', '#000000', '#3d3474', '#54429e', '#7053c4', '#9169df', '#b78bf0'];
const OPACITY: Record<Theme, { ramp: number; flat: number }> = {
  light: { ramp: 0.58, flat: 0.58 },
  dark: { ramp: 0.9, flat: 0.72 },
};

/** Over terrain the lowest band is left clear, so that ground with no useful signal shows as bare hills. */
export function screenScale(layer: CoverageLayerId, cell: Cell, theme: Theme, most?: number): CoverageScale {
  const scale = coverageScale(layer, cell, most);
  const isRamp = ['rate', 'snr', 'sinr', 'received-power'].includes(layer);
  const { ramp, flat } = OPACITY[theme];
  const onScreen = (band: Band, index: number, { length }: Band[]): Band => {
    if (layer === 'relay-sites') return { ...band, opacity: index === 0 ? 0.4 : 0.85 };
    if (layer === 'relay-gain')
      return { ...band, opacity: ramp, ...(theme === 'dark' && { colour: DARK_GAINS[index] }) };
    if (!isRamp) return { ...band, opacity: flat };
    const colour = theme === 'dark' ? DARK_RAMP[DARK_RAMP.length - length + index] : band.colour;
    return { ...band, colour, opacity: ramp, neutral: index === 0 && cell.terrain !== undefined };
  };
  return { ...scale, bands: scale.bands.map(onScreen) };
}
