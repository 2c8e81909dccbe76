import { z } from 'zod';
import { InputError } from '../errors';
import { geoPositionSchema } from '../geo/earth';
import { LIMITS } from '../limits';
import { mastsSchema } from '../placement/schema';
import { reportSettingsSchema, savedResultsSchema, studySettingsSchema } from '../study/schema';
import { terrainSchema } from '../terrain/schema';
import { patternSchema } from './antennas';
import { backgroundSchema } from './background';
import { referenceFaults } from './integrity';
import { candidateSchema, coverAreaSchema, nameSchema, noBuildAreaSchema, userClassSchema } from './items';
import { scenarioSchema, type Scenario } from './scenario';

export const PROJECT_FORMAT = 'relayplan-project';
export const PROJECT_VERSION = 2;

const projectFields = z.strictObject({
  format: z.literal(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION),
  name: nameSchema,
  /** Where the plane's (0, 0) lies on Earth; null for a plain metric plane. */
  origin: geoPositionSchema.nullable(),
  /** ISO 4217; left out, costs are plain numbers. */
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, 'a currency is three capital letters, like EUR')
    .optional(),
  /** The masts that a proposal may choose from. */
  masts: mastsSchema.optional(),
  antennas: z.array(patternSchema).max(LIMITS.antennas).optional(),
  // Classes, candidate sites and no-build areas are facts about the customers and the ground, so all scenarios share them.
  classes: z.array(userClassSchema).min(1).max(LIMITS.classes),
  scenarios: z.array(scenarioSchema).min(1).max(LIMITS.scenarios),
  candidates: z.array(candidateSchema).max(LIMITS.candidates),
  noBuildAreas: z.array(noBuildAreaSchema).max(LIMITS.areas),
  coverAreas: z.array(coverAreaSchema).max(LIMITS.areas).optional(),
  study: studySettingsSchema,
  report: reportSettingsSchema,
  results: savedResultsSchema,
  background: backgroundSchema,
  terrain: terrainSchema.optional(),
});

export type Project = z.infer<typeof projectFields>;

export const projectSchema = projectFields.superRefine((project, context) => {
  for (const fault of referenceFaults(project)) context.addIssue({ code: 'custom', ...fault });
});

/** The first scenario when no name is given. */
export function scenarioNamed(project: Project, name?: string): Scenario {
  if (name === undefined) return project.scenarios[0];
  // An accented letter may be stored as one character or as two.
  const scenario = project.scenarios.find((each) => each.name.normalize() === name.normalize());
  if (scenario) return scenario;
  const known = project.scenarios.map((each) => `"${each.name}"`).join(', ');
  throw new InputError(`there is no scenario named "${name}"; the project has ${known}`);
}
