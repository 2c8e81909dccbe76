/** Patterns are attenuation from the peak. The peak gain stays a field of the node or the class. */
import { z } from 'zod';
import { idSchema, nameSchema } from './items';

export const MOST_ATTENUATION_DB = 200;
export const GAIN_RANGE_DBI = [-30, 60] as const;

const attenuationDb = z.number().min(0).max(MOST_ATTENUATION_DB);
/** One value for each degree, from 0. */
const cutSchema = z.array(attenuationDb).length(360);

const described = {
  id: idSchema,
  name: nameSchema,
  /** Offered to whoever picks the pattern. */
  gainDbi: z.number().min(GAIN_RANGE_DBI[0]).max(GAIN_RANGE_DBI[1]).optional(),
  frequencyMhz: z.number().positive().optional(),
};

export const parametricPatternSchema = z.strictObject({
  ...described,
  kind: z.literal('parametric'),
  horizontalBeamwidthDeg: z.number().min(0.5).max(360),
  verticalBeamwidthDeg: z.number().min(0.5).max(360),
  electricalTiltDeg: z.number().min(-90).max(90),
  frontToBackDb: attenuationDb,
  sideLobeDb: attenuationDb,
});

export const patternSchema = z.discriminatedUnion('kind', [
  parametricPatternSchema,
  /** Horizontal angles run clockwise, and vertical ones downwards. */
  z.strictObject({ ...described, kind: z.literal('measured'), horizontalDb: cutSchema, verticalDb: cutSchema }),
]);

export type Pattern = z.infer<typeof patternSchema>;

function parametric(id: string, name: string, gainDbi: number, widthsDeg: number[], frontToBackDb: number): Pattern {
  const [horizontalBeamwidthDeg, verticalBeamwidthDeg] = widthsDeg;
  const shape = { horizontalBeamwidthDeg, verticalBeamwidthDeg, electricalTiltDeg: 0, frontToBackDb, sideLobeDb: 20 };
  return { id, name, kind: 'parametric', gainDbi, ...shape };
}

/** Saved projects name these by id, so their shapes must never change. */
export const BUILT_IN_PATTERNS: readonly Pattern[] = [
  parametric('omni', 'Omni', 9, [360, 12], 20),
  parametric('sector-65', '65° sector', 17, [65, 7], 30),
  parametric('sector-90', '90° sector', 16, [90, 7], 28),
  parametric('sector-120', '120° sector', 14.5, [120, 7], 25),
  parametric('panel', 'Panel', 14, [35, 35], 25),
  parametric('dish', 'Dish', 24, [10, 10], 30),
];

/** A project's own pattern wins over a built-in one with the same id. */
export function findPattern(project: { antennas?: readonly Pattern[] }, id: string | undefined): Pattern | undefined {
  if (id === undefined) return undefined;
  return project.antennas?.find((each) => each.id === id) ?? BUILT_IN_PATTERNS.find((each) => each.id === id);
}

/** The project's own, then the built-in ones that they leave in force. */
export function patternsOf(project: { antennas?: readonly Pattern[] }): Pattern[] {
  return [...(project.antennas ?? []), ...BUILT_IN_PATTERNS].filter((each) => findPattern(project, each.id) === each);
}
