/** The report's colours and type. Lengths throughout the report are in points. */

export const COLOURS = {
  ink: '#18202e',
  muted: '#566175',
  line: '#dde2ea',
  strongLine: '#aab3c2',
  wash: '#f3f5f8',
  white: '#ffffff',
  navy: '#12284f',
  onNavy: '#b9cdf2',
  gold: '#ffc24b',
  accent: '#1f5fd6',
};

export const TONES = {
  info: { colour: COLOURS.accent, wash: '#ebf1fd' },
  good: { colour: '#0b7048', wash: '#e8f6ef' },
  warn: { colour: '#8a5300', wash: '#fdf4e1' },
  bad: { colour: '#b92b27', wash: '#fdeceb' },
  muted: { colour: COLOURS.muted, wash: COLOURS.wash },
};

export type Tone = keyof typeof TONES;

export interface TextStyle {
  size: number;
  /** The height of a line. */
  leading: number;
  colour: string;
  bold?: boolean;
}

export const STYLES = {
  chapter: { size: 19, leading: 25, colour: COLOURS.navy, bold: true },
  section: { size: 13, leading: 18, colour: COLOURS.navy, bold: true },
  title: { size: 9.5, leading: 13.5, colour: COLOURS.ink, bold: true },
  eyebrow: { size: 7.5, leading: 12, colour: COLOURS.accent, bold: true },
  body: { size: 9.5, leading: 14.2, colour: COLOURS.ink },
  compact: { size: 8.5, leading: 12.2, colour: COLOURS.ink },
  caption: { size: 7.8, leading: 11, colour: COLOURS.muted },
  fine: { size: 7, leading: 9.5, colour: COLOURS.muted },
} satisfies Record<string, TextStyle>;

export const PAPERS = { a4: { width: 595.28, height: 841.89 }, letter: { width: 612, height: 792 } };
export const MARGINS = { side: 50, top: 62, bottom: 54 };
