import { z } from 'zod';
import { ALLOCATOR_IDS, allocatorChoiceSchema } from '../allocation/allocation';
import { LIMITS } from '../limits';
import { idSchema } from '../project/items';
import { MOST_ALLOCATORS, MOST_SWEEPS, paperResultSchema, studyResultSchema, sweepResultSchema } from './result';

export const seedSchema = z.int().min(0);

export const studySettingsSchema = z.strictObject({
  seed: seedSchema,
  drops: z.int().min(1).max(LIMITS.drops),
  allocators: z.array(allocatorChoiceSchema).min(1).max(MOST_ALLOCATORS),
  /** Listed this way round so that a new scenario joins the comparison. */
  skippedScenarioIds: z.array(idSchema).max(LIMITS.scenarios).optional(),
});

export type StudySettings = z.infer<typeof studySettingsSchema>;

export function defaultStudySettings(): StudySettings {
  return { seed: 1, drops: 50, allocators: ALLOCATOR_IDS.map((id) => ({ id })) };
}

export const reportSettingsSchema = z.strictObject({
  title: z.string().max(LIMITS.nameLength),
  author: z.string().max(LIMITS.nameLength),
  notes: z.string().max(20_000),
  paper: z.enum(['a4', 'letter']),
  /** The one that a report for subscribers puts forward. Left out, the report chooses. */
  scenarioId: idSchema.optional(),
});

export type ReportSettings = z.infer<typeof reportSettingsSchema>;

export function defaultReportSettings(): ReportSettings {
  return { title: '', author: '', notes: '', paper: 'a4' };
}

/** Every key is optional: a new project holds `{}`. */
export const savedResultsSchema = z.strictObject({
  compare: studyResultSchema.optional(),
  /** At most one for each scenario and quantity. */
  sweeps: z.array(sweepResultSchema).max(MOST_SWEEPS).optional(),
  /** The paper's experiments, which use the reference cell whatever the project holds. */
  paper: paperResultSchema.optional(),
});

export type SavedResults = z.infer<typeof savedResultsSchema>;
