import { computed, shallowRef } from 'vue';
import { theme, themeColour } from '../../state/theme';

export interface Palette {
  ink: string;
  muted: string;
  /** Behind symbols and text, to part them from whatever they lie on. */
  halo: string;
  accent: string;
  good: string;
  warn: string;
  bad: string;
  font: string;
}

/** A canvas does not redraw by itself when the font arrives. */
const fontLoads = shallowRef(0);
document.fonts.addEventListener('loadingdone', () => fontLoads.value++);

export const palette = computed<Palette>(() => {
  void [fontLoads.value, theme.value];
  return {
    ink: themeColour('--text'),
    muted: themeColour('--text-muted'),
    halo: themeColour('--surface'),
    accent: themeColour('--accent'),
    good: themeColour('--good'),
    warn: themeColour('--warn'),
    bad: themeColour('--bad'),
    font: themeColour('--font'),
  };
});
