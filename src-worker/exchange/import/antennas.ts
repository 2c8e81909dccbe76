/** Gives a node the pattern, azimuth and tilt that its row states. */
import { z } from 'zod';
import { parseJsonText } from '#shared/files/json-file';
import { LIMITS } from '#shared/limits';
import { BUILT_IN_PATTERNS, findPattern, patternSchema, type Pattern } from '#shared/project/antennas';
import type { MountedAntenna } from '#shared/project/items';
import { quoted, type ProblemLog, type RowPlace } from '../table/problems';
import { keyOf } from '../table/words';

export type StatedAntenna = Partial<MountedAntenna> & { beamwidthDeg?: number };

const USUAL_SECTOR_DEG = 65;

export function patternNamed(own: readonly Pattern[] | undefined, word: string): Pattern | undefined {
  const key = keyOf(word);
  const alike = ({ id, name }: Pattern): boolean => key !== '' && [id, name].map(keyOf).includes(key);
  return findPattern({ antennas: own }, word) ?? [...(own ?? []), ...BUILT_IN_PATTERNS].find(alike);
}

/** The project's patterns, and those that one of our own exports carries. */
export function withDefinedPatterns(
  own: Pattern[] | undefined,
  json: string,
  column: string,
  log: ProblemLog,
): Pattern[] | undefined {
  let defined: Pattern[];
  try {
    defined = z.array(patternSchema).parse(parseJsonText(json, column).value);
  } catch {
    log.warn(null, 'the definitions of antenna patterns are damaged, and were not read', { column });
    return own;
  }
  let patterns = own;
  for (const pattern of defined) {
    const present = findPattern({ antennas: patterns }, pattern.id);
    if (!present) patterns = [...(patterns ?? []), pattern];
    else if (JSON.stringify(patternSchema.parse(present)) !== JSON.stringify(pattern))
      log.warn(
        null,
        `the file defines the antenna ${quoted(present.name)} differently, and the project's own was kept`,
      );
  }
  if (patterns && patterns.length > LIMITS.antennas)
    log.fail(null, `that would make ${patterns.length} antenna patterns, and the limit is ${LIMITS.antennas}`);
  return patterns;
}

function nearestBuiltIn(beamwidthDeg: number): Pattern {
  const misfit = (pattern: Pattern): number =>
    pattern.kind === 'parametric' ? Math.abs(Math.log(pattern.horizontalBeamwidthDeg / beamwidthDeg)) : Infinity;
  return BUILT_IN_PATTERNS.reduce((best, each) => (misfit(each) < misfit(best) ? each : best));
}

/** What the row leaves out stays as it is. An azimuth means nothing without a pattern, so it brings a sector. */
export function mountedAntenna(
  { beamwidthDeg, ...stated }: StatedAntenna,
  present: MountedAntenna | undefined,
  row: RowPlace,
  log: ProblemLog,
): MountedAntenna | undefined {
  const { azimuthDeg = present?.azimuthDeg ?? 0, tiltDeg = present?.tiltDeg ?? 0 } = stated;
  const isAimed = stated.azimuthDeg !== undefined;
  const id = stated.id ?? (beamwidthDeg || (isAimed && present?.id === 'omni') ? undefined : present?.id);
  if (id !== undefined) return { id, azimuthDeg, tiltDeg };
  if (!beamwidthDeg && !isAimed && tiltDeg === 0) return present;
  const pattern = nearestBuiltIn(beamwidthDeg || (isAimed ? USUAL_SECTOR_DEG : 360));
  log.warn(row, `no antenna pattern of the project is named, so ${quoted(pattern.name)} was used`);
  return { id: pattern.id, azimuthDeg, tiltDeg };
}
