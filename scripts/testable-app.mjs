// Prints the path of a copy of the packaged Linux app that differs in one fuse: Playwright needs Node's inspector.
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { inRoot } from './lib/paths.mjs';

const copy = inRoot('.cache/testable-app');
const executable = join(copy, 'relay-planner');

rmSync(copy, { recursive: true, force: true });
cpSync(inRoot('release/linux-unpacked'), copy, { recursive: true });
await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
console.log(executable);
