import { shallowRef } from 'vue';
import { DARK_SERIES, LIGHT_SERIES, type ChartPalette } from '../../src-shared/charts/chart';
import { theme, themeColour } from '../state/theme';

const FONT_REM = 0.75;

/** The interface grows on very large windows. */
const measureRemPx = (): number => parseFloat(getComputedStyle(document.documentElement).fontSize);
const remPx = shallowRef(measureRemPx());
addEventListener('resize', () => (remPx.value = measureRemPx()));

export function screenPalette(): ChartPalette {
  return {
    text: themeColour('--text'),
    mutedText: themeColour('--text-muted'),
    grid: themeColour('--line'),
    series: theme.value === 'dark' ? DARK_SERIES : LIGHT_SERIES,
    fontFamily: getComputedStyle(document.body).fontFamily,
    fontSizePx: FONT_REM * remPx.value,
  };
}
