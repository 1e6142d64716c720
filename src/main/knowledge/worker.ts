import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { parentChannel } from '../workers/parent-channel';
import { connect } from '../workers/worker';
import { workerFunctions, type MainFunctions, type WorkerFunctions } from './worker-functions';

const SHORT_RUN_MS = 3000;

// V8 would let garbage grow to several times what is live, which in a scan is every file's path.
setFlagsFromString('--heap-growing-percent=20');

const functions = {};
const own = workerFunctions(connect<MainFunctions>(parentChannel(), functions));

Object.assign(functions, {
  ...own,
  sync(folder, request) {
    // A second try must not run out of time only because the computer is busy.
    if (request.isUrgent || request.isCareful) return own.sync(folder, request);
    // The app indexes in the background, where it must give way to a conversation. A command does
    // once it turns out to be long. Searches have a process of their own, which never does.
    if (request.watch) giveWay(constants.priority.PRIORITY_LOW);
    const { PRIORITY_BELOW_NORMAL } = constants.priority;
    const timer = request.watch
      ? undefined
      : setTimeout(giveWay, SHORT_RUN_MS, PRIORITY_BELOW_NORMAL);
    return own.sync(folder, request).finally(() => clearTimeout(timer));
  },
} satisfies WorkerFunctions);

function giveWay(priority: number): void {
  try {
    // On Linux each thread has a priority of its own, and the garbage collector has several.
    const threads = process.platform === 'linux' ? readdirSync('/proc/self/task') : [0];
    for (const thread of threads) setPriority(Number(thread), priority);
  } catch {
    // Some sandboxes forbid it, and indexing works at any priority.
  }
}
