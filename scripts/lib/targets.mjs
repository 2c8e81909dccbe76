import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { inRoot, ROOT } from './paths.mjs';

async function viteBuild(config) {
  const { build } = await import('vite');
  await build({ logLevel: 'warn', mode: 'production', ...config });
}

/** CommonJS for Node 18, the oldest that runs the desktop shell. Chunks lie beside their entries and share a prefix. */
async function bundleForNode(chunkPrefix, input) {
  const oldChunks = readdirSync(inRoot('dist')).filter((file) => file.startsWith(`${chunkPrefix}.part-`));
  for (const file of oldChunks) rmSync(inRoot('dist', file));
  await viteBuild({
    configFile: false,
    root: ROOT,
    publicDir: false,
    ssr: { noExternal: true, external: ['electron', 'pdfkit'] },
    build: {
      ssr: true,
      target: 'node18',
      emptyOutDir: false,
      reportCompressedSize: false,
      rolldownOptions: {
        input,
        output: {
          format: 'cjs',
          // Node's import() cannot read from the packaged app's archive.
          dynamicImportInCjs: false,
          entryFileNames: '[name].cjs',
          chunkFileNames: `${chunkPrefix}.part-[name].cjs`,
          banner: ({ fileName }) => (fileName === 'cli.cjs' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}

/** Each target's `sources` are the folders whose change makes it stale. */
export const TARGETS = {
  renderer: {
    output: 'dist/renderer/index.html',
    sources: ['src-renderer', 'src-shared', 'src-worker', 'assets'],
    build: () => viteBuild({ configFile: inRoot('vite.config.js') }),
  },
  cli: {
    output: 'dist/cli.cjs',
    sources: ['src-main', 'src-shared', 'src-worker'],
    async build() {
      await bundleForNode('cli', { cli: 'src-main/cli/main.ts', 'cli.worker': 'src-worker/entries/thread.ts' });
      chmodSync(inRoot('dist/cli.cjs'), 0o755);
    },
  },
};
