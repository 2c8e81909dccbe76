import { z } from 'zod';

/** What the placement search was asked for, kept with the scenario that it made. */
export const proposalRecordSchema = z.strictObject({ request: z.string() });
