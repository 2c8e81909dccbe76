// Makes sure of the system programs that are named, and fails when one cannot be had.
import { provideTools } from './lib/system-tools.mjs';

const missing = await provideTools(process.argv.slice(2));
process.exitCode = missing.length === 0 ? 0 : 1;
