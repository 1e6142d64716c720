import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

// Sayso ships on Electron 45 and is also tested on 33, so it is built for the older one.
const NODE = 'node20.18';
const CHROME = 'chrome130';
/** The licences of what is bundled. scripts/package/licences.js gathers them. */
const license = { fileName: 'licences.md' };

export default defineConfig({
  main: {
    build: {
      target: NODE,
      license,
      rolldownOptions: {
        preserveEntrySignatures: 'allow-extension',
        // Every process parses its scripts at launch, and keeps them. Names stay, for stack traces.
        output: { minify: { compress: true, mangle: false } },
        input: {
          index: 'src/main/index.ts',
          quick: 'src/main/quick.ts',
          'doctor-worker': 'src/main/doctor/worker.ts',
          'hook-worker': 'src/main/hotkey/worker.ts',
          'knowledge-worker': 'src/main/knowledge/worker.ts',
          'voice-activity-worker': 'src/main/speech/voice-activity/worker.ts',
          'speech-worker': 'src/main/speech/worker.ts',
        },
      },
    },
  },
  preload: {
    // A sandboxed preload cannot be an ES module.
    build: {
      target: NODE,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'index.cjs' } },
    },
  },
  renderer: {
    plugins: [react()],
    // The content security policy refuses data: URLs, so nothing may be inlined.
    build: {
      target: CHROME,
      minify: true,
      cssCodeSplit: false,
      license,
      assetsInlineLimit: 0,
      rolldownOptions: { input: ['src/renderer/index.html', 'src/renderer/probe.html'] },
    },
    worker: { format: 'es' },
  },
});
