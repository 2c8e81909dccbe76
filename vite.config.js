import vue from '@vitejs/plugin-vue';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { slimEpsgIndex } from './scripts/lib/slim-epsg-index.mjs';

// The interface. scripts/build.mjs builds it, and the Node side too.
export default defineConfig({
  root: fileURLToPath(new URL('src-renderer', import.meta.url)),
  publicDir: false,
  plugins: [vue(), slimEpsgIndex()],
  define: { __VUE_OPTIONS_API__: 'false' },
  worker: { format: 'es', plugins: () => [slimEpsgIndex()] },
  build: {
    target: 'chrome114',
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy allows no font or script from a data: URL.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    license: { fileName: 'third-party-licences.md' },
    rolldownOptions: { checks: { bundlerTimings: false } },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
  },
});
