/** Radio Mobile's .ant: gains relative to the peak, a degree apart. Azimuths come first, then from straight up downwards. */
import { numberOf, PEAK_TOLERANCE_DB, quoted, refuse, storedDb, type Line, type ReadPattern } from './lines';

/** Its three versions have no vertical cut, the front half of one, or a whole one. */
const LENGTHS = [360, 541, 720];

export function isRadioMobile(lines: Line[]): boolean {
  return lines.filter(({ text }) => !Number.isNaN(numberOf(text))).length > lines.length / 2;
}

export function readRadioMobile(lines: Line[]): ReadPattern {
  const valuesDb = lines.map((line) => {
    const gainDb = numberOf(line.text);
    if (Number.isNaN(gainDb)) refuse(line, `expected one gain in dB, but found ${quoted(line)}`);
    if (gainDb > PEAK_TOLERANCE_DB) refuse(line, `${gainDb} dB is above the peak. Gains in this format are 0 or less.`);
    return storedDb(-gainDb);
  });
  if (!LENGTHS.includes(lines.length)) {
    const cause = `the file ends after ${lines.length} values, and a Radio Mobile pattern has 360, 541 or 720`;
    refuse(lines[lines.length - 1], cause);
  }
  const fromZenith = valuesDb.slice(360);
  const verticalDb = Array.from({ length: 360 }, (_, belowDeg) => {
    const index = (belowDeg + 90) % 360;
    return fromZenith[index] ?? fromZenith[360 - index] ?? 0;
  });
  return { horizontalDb: valuesDb.slice(0, 360), verticalDb };
}
