import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { inRoot, ROOT } from './paths.mjs';
import { slimEpsgIndex } from './slim-epsg-index.mjs';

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
    plugins: [slimEpsgIndex()],
    define: { 'import.meta.env.BUNDLED': 'true' },
    ssr: { noExternal: true, external: ['electron', 'pdfkit'] },
    build: {
      ssr: true,
      target: 'node18',
      emptyOutDir: false,
      license: chunkPrefix !== 'preload' && { fileName: `${chunkPrefix}.third-party-licences.md` },
      reportCompressedSize: false,
      rolldownOptions: {
        input,
        checks: { bundlerTimings: false },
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

/** The font packages hold many weights and styles, so only the files that the report uses are shipped. */
function copyFonts() {
  mkdirSync(inRoot('dist/fonts'), { recursive: true });
  const fonts = JSON.parse(readFileSync(inRoot('src-main/fonts.json'), 'utf8'));
  for (const [name, source] of Object.entries(fonts))
    copyFileSync(inRoot('node_modules', source), inRoot('dist/fonts', name));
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
      copyFonts();
    },
  },
  desktop: {
    output: 'dist/main.cjs',
    sources: ['src-main', 'src-shared', 'src-worker', 'assets'],
    async build() {
      await bundleForNode('main', {
        main: 'src-main/desktop/main.ts',
        'main.worker': 'src-worker/entries/process.ts',
        'main.report': 'src-main/desktop/report-process.ts',
      });
      // A sandboxed preload cannot load a second file.
      await bundleForNode('preload', { preload: 'src-main/desktop/preload.ts' });
      copyFonts();
      copyFileSync(inRoot('assets/icon.png'), inRoot('dist/icon.png'));
    },
  },
};
