import { shallowRef, watchEffect } from 'vue';

export type Theme = 'light' | 'dark';

const STORAGE_KEY = 'relayplan.theme';
const systemDark = matchMedia('(prefers-color-scheme: dark)');

function preferred(): Theme {
  const chosen = localStorage.getItem(STORAGE_KEY);
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemDark.matches ? 'dark' : 'light';
}

/** The system's, until the user chooses. */
export const theme = shallowRef(preferred());

systemDark.addEventListener('change', () => (theme.value = preferred()));
watchEffect(() => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' });

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  localStorage.setItem(STORAGE_KEY, theme.value);
}

/** A design token's value, for what is drawn on a canvas. Read it again when `theme` changes. */
export function themeColour(token: `--${string}`): string {
  return getComputedStyle(document.documentElement).getPropertyValue(token).trim();
}

/** The interface is sized in rem and grows on very large screens; what is drawn on a canvas grows with it. */
export function interfaceScale(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
}
