import { utilityProcess } from 'electron';
import path from 'node:path';
import { forkOptions } from '../platform/fork-options';
import type { StartWorker } from '../workers/worker';

/** Each worker is an entry of its own in electron.vite.config.ts, built beside the main script. */
export function systemWorkers(folder: string): StartWorker {
  return (name) => {
    const script = path.join(folder, `${name}-worker.js`);
    const child = utilityProcess.fork(script, [], forkOptions(process.platform, name));
    // Standard output is for a command's results.
    for (const output of [child.stdout, child.stderr]) {
      output?.on('data', (text: Buffer) => process.stderr.write(text));
    }
    // Unheard, a worker's running out of memory would be thrown in main. Its exit follows.
    child.on('error', (type, location) =>
      console.error(`The ${name} process: ${type}, ${location}`),
    );
    return {
      post: (message) => child.postMessage(message),
      on: (listener) => child.on('message', listener),
      onExit: (listener) => child.on('exit', listener),
      kill() {
        // One that has not started yet cannot be killed.
        if (!child.kill()) child.once('spawn', () => child.kill());
      },
    };
  };
}
