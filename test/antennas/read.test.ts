import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isInputError } from '#shared/errors';
import { blankProject } from '#shared/examples/blank';
import { libraryEntry } from '#shared/project/antenna-library';
import { figuresOf, frequencyWarning } from '#worker/antennas/figures';
import { isPatternFile, readPattern } from '#worker/antennas/read';
import { degrees, horizontalLoss, msiLines, radioMobileLines, verticalLoss } from './files';

const bytesOf = (lines, newline = '\n') => new TextEncoder().encode(lines.join(newline));
const read = (lines, name = 'panel.msi') => libraryEntry(blankProject(), readPattern(bytesOf(lines), name)).pattern;
const CUTS = { horizontalDb: degrees().map(horizontalLoss), verticalDb: degrees().map(verticalLoss) };
const replaced = (lines, number, ...texts) => [...lines.slice(0, number - 1), ...texts, ...lines.slice(number)];

describe('an MSI file', () => {
  it('gives its cuts and its figures', () => {
    const pattern = read(msiLines());
    expect(pattern).toMatchObject({ id: 'invented-panel', gainDbi: 17.15, frequencyMhz: 3600, ...CUTS });
    expect(figuresOf(pattern)).toEqual({
      horizontalBeamwidthDeg: 60,
      verticalBeamwidthDeg: 10,
      electricalTiltDeg: 4,
      peakAzimuthDeg: 20,
      frontToBackDb: 25,
    });
  });

  it.each([
    ['GAIN 15', { gainDbi: 17.15 }],
    ['gain\t15,5dBi', { gainDbi: 15.5 }],
    ['GAIN (dBi) 15', { gainDbi: 15 }],
    ['GAIN -2.15 dBd', { gainDbi: 0 }],
    ['FREQUENCY 1710-1880', { frequencyMhz: 1795 }],
    ['FREQUENCY 5.8 GHz', { frequencyMhz: 5800 }],
    ['FREQUENCY 3,600.0', { frequencyMhz: 3600 }],
    ['COMMENT no name', { name: 'panel' }],
  ])('reads "%s"', (line, expected) => {
    expect(read(msiLines({ head: [line] }))).toMatchObject(expected);
  });

  it.each([
    ['half degrees', { angles: degrees(0.5) }],
    ['angles from −180', { angles: degrees(1, -180) }],
    ['a closed cut', { angles: [...degrees(), 360] }],
    ['gains in place of losses', { sign: -1 }],
  ])('may have %s', (_, form) => {
    expect(read(msiLines(form))).toMatchObject(CUTS);
  });

  it('interpolates a coarse cut, also across north', () => {
    const { horizontalDb } = readPattern(bytesOf(msiLines({ angles: degrees(10, 5) })), 'coarse.pln');
    expect(horizontalDb[0]).toBeCloseTo((horizontalLoss(355) + horizontalLoss(5)) / 2, 3);
    expect(horizontalDb[47]).toBeCloseTo(0.8 * horizontalLoss(45) + 0.2 * horizontalLoss(55), 3);
  });

  it('reads the same however it is spaced, cased and encoded', () => {
    const form = fc.record({
      gap: fc.constantFrom(' ', '\t', '   ', ';', '; ', ', '),
      comma: fc.boolean(),
      lower: fc.boolean(),
      tail: fc.constantFrom('', ' ', '\t', ';;'),
      newline: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      encoding: fc.constantFrom('utf8', 'utf16le'),
      mark: fc.constantFrom('', '\uFEFF'),
    });
    fc.assert(
      fc.property(form, ({ gap, comma, lower, tail, newline, encoding, mark }) => {
        const lines = msiLines().map((line) => (comma ? line.replace('.', ',') : line).replace(' ', gap) + tail);
        const text = mark + lines.join(newline);
        const bytes = Buffer.from(lower ? text.toLowerCase() : text, encoding);
        expect(readPattern(bytes, 'panel.ant')).toMatchObject({ gainDbi: 17.15, frequencyMhz: 3600, ...CUTS });
        expect(isPatternFile(bytes, 'panel.txt')).toBe(true);
      }),
      { seed: 13, numRuns: 60 },
    );
  });
});

describe('a Radio Mobile file', () => {
  it('runs from straight up, and states no gain', () => {
    const pattern = read(radioMobileLines(), 'C:\\Antennas\\Yagi 9.ant');
    expect(pattern).toEqual({ id: 'yagi-9', name: 'Yagi 9', kind: 'measured', ...CUTS });
  });

  it('may have half a vertical cut, or none', () => {
    const [half, none] = [541, 360].map((length) => read(radioMobileLines().slice(0, length)));
    expect(figuresOf(half)).toMatchObject({ verticalBeamwidthDeg: 10, electricalTiltDeg: 4 });
    expect(none).toMatchObject({ horizontalDb: CUTS.horizontalDb, verticalDb: degrees().fill(0) });
  });
});

describe('a broken file', () => {
  it.each([
    [[], 'panel.msi: the file is empty'],
    [['name,lat,lon', 'Mill,52,1'], 'line 1: this is not an antenna pattern'],
    [['MZ\0\0\0'], 'not a text file'],
    [msiLines().slice(0, 500), 'line 500: the VERTICAL cut ends after 135 values, but should have 360'],
    [msiLines().slice(0, 364), 'line 364: the file ends with no VERTICAL cut'],
    [replaced(msiLines(), 100), 'line 363: the HORIZONTAL cut ends after 359 values, but should have 360'],
    [replaced(msiLines(), 50, '45 n/a'), 'line 50: expected an angle and a loss in dB, but found "45 n/a"'],
    [replaced(msiLines(), 50, 'forty 3'), 'line 50: expected an angle and a loss'],
    [replaced(msiLines(), 50, '45'), 'line 50: expected an angle and a loss'],
    [replaced(msiLines(), 50, '44 3'), 'line 50: the HORIZONTAL cut has the angle 44° twice'],
    [replaced(msiLines(), 50, '450 3'), 'line 50: the angle 450° is more than a whole turn'],
    [replaced(msiLines(), 50, '45 -7'), 'line 50: -7 dB is above the peak'],
    [replaced(msiLines(), 3, 'GAIN high'), 'line 3: the gain must be a number from -30 to 60 dBi'],
    [msiLines({ angles: degrees().slice(0, 180) }), 'line 184: the HORIZONTAL cut has no value for the next 181°'],
    [[...msiLines(), ...msiLines()], 'line 729: this is a second HORIZONTAL cut'],
    [radioMobileLines().slice(0, 700), 'line 700: the file ends after 700 values'],
    [replaced(radioMobileLines(), 9, 'x'), 'line 9: expected one gain in dB'],
    [replaced(radioMobileLines(), 9, '12'), 'line 9: 12 dB is above the peak'],
  ])('is refused with its line and cause (%#)', (lines, message) => {
    expect(() => read(lines)).toThrow(message);
  });

  it('is either a valid pattern or refused, wherever it is damaged', () => {
    const damage = fc.tuple(fc.oneof(fc.nat(60), fc.nat(6000)), fc.nat(30), fc.string({ maxLength: 6 }));
    fc.assert(
      fc.property(fc.constantFrom(msiLines(), radioMobileLines()), damage, (lines, [at, lost, added]) => {
        const text = lines.join('\n');
        try {
          expect(Object.values(figuresOf(read([text.slice(0, at) + added + text.slice(at + lost)])))).not.toContain(
            NaN,
          );
        } catch (error) {
          if (!isInputError(error)) throw error;
        }
      }),
      { seed: 13, numRuns: 200 },
    );
  });
});

it('a pattern warns when its frequency is over a fifth from the plan’s', () => {
  const pattern = read(msiLines());
  expect([3100, 4300].map((planMhz) => frequencyWarning(pattern, planMhz))).toEqual([undefined, undefined]);
  expect(frequencyWarning(pattern, 2600)).toContain('measured at 3600 MHz, but the plan is at 2600 MHz');
});
