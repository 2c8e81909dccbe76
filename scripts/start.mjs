// Installs and builds what is missing or out of date, then becomes the `relayplan` command.
import { createRequire } from 'node:module';
import { inRoot } from './lib/paths.mjs';
import { setUp } from './lib/set-up.mjs';

setUp();
// npm moves to the checkout's root, but paths in the arguments are meant from where the user stands.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
createRequire(import.meta.url)(inRoot('dist/cli.cjs'));
