import { shallowRef } from 'vue';
import { DARK_SERIES, LIGHT_SERIES, type ChartPalette } from '#shared/presentation/charts/chart';
import { interfaceScale, theme, themeColour } from '../state/theme';

const FONT_PX = 12;

const scale = shallowRef(interfaceScale());
addEventListener('resize', () => (scale.value = interfaceScale()));

export function screenPalette(): ChartPalette {
  return {
    text: themeColour('--text'),
    mutedText: themeColour('--text-muted'),
    grid: themeColour('--line'),
    series: theme.value === 'dark' ? DARK_SERIES : LIGHT_SERIES,
    fontFamily: getComputedStyle(document.body).fontFamily,
    fontSizePx: FONT_PX * scale.value,
  };
}
