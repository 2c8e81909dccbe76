/** What the app remembers between launches. Losing it is no reason to trouble the user. */
import { app } from 'electron';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../files/atomic';

const settingsSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional().catch(undefined),
  maximised: z.boolean().catch(false),
  recentPaths: z.array(z.string()).catch([]),
});

export type Settings = z.infer<typeof settingsSchema>;

const settingsPath = (): string => join(app.getPath('userData'), 'settings.json');
let current: Settings | undefined;
let lastWrite = Promise.resolve();

export function settings(): Settings {
  try {
    return (current ??= settingsSchema.parse(JSON.parse(readFileSync(settingsPath(), 'utf8'))));
  } catch {
    return (current = { maximised: false, recentPaths: [] });
  }
}

export function changeSettings(change: Partial<Settings>): Promise<void> {
  current = { ...settings(), ...change };
  lastWrite = lastWrite.then(() => writeAtomically(settingsPath(), JSON.stringify(current))).catch(() => undefined);
  return lastWrite;
}
