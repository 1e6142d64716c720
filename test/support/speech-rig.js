// The real Speech class, with its worker's functions in this process.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Speech } from '../../src/main/speech/speech';
import { speechWorker } from '../../src/main/speech/worker-functions';
import { scratchFolder, servicesRig } from './services-rig.js';

/** Programs are looked for only in `bin`, a new folder, unless `searchPath` says otherwise. */
export function speechRig(settings, { secrets, profile, worker = speechWorker, ...options } = {}) {
  const rig = servicesRig({ settings, secrets, profile, workers: { speech: worker } });
  const bin = scratchFolder();
  const speech = new Speech(rig, { searchPath: async () => bin, ...options });
  onTestFinished(() => speech.close());
  const never = new AbortController().signal;

  return Object.assign(rig, {
    speech,
    bin,
    hear: (sound = tone(), signal = never) => speech.transcribe(sound, signal),
    say: (text, signal = never) => speech.synthesize(text, signal),
    /** Installs a Node script as a program. It has `args` and `fs` at hand. */
    install(name, script) {
      const head = `#!${process.execPath}\nconst args = process.argv.slice(2), fs = require('fs');`;
      writeFileSync(path.join(bin, name), `${head}\n${script}`, { mode: 0o755 });
    },
  });
}

export function tone({ hz = 440, rate = 16_000, seconds = 0.25 } = {}) {
  const sampleAt = (_, index) => 0.5 * Math.sin((2 * Math.PI * hz * index) / rate);
  return { samples: Float32Array.from({ length: rate * seconds }, sampleAt), rate };
}

/** The problem that `work` rejects with. */
export function problemOf(work) {
  return work.then(
    () => Promise.reject(new Error('It succeeded.')),
    (error) => error.problem ?? Promise.reject(error),
  );
}
