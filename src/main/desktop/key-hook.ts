import { systemPreferences } from 'electron';
import { messageOf } from '../../shared/problems';
import type { KeyReport } from '../hotkey/key-tracker';
import { permissionHolder } from '../platform/permission-holder';
import { Worker, type StartWorker } from '../workers/worker';

/**
 * Starts the hook, which is the only way to learn of a key-up. Throws, with the reason, where that
 * cannot be done. Returns the function that stops it.
 *
 * It has a process of its own: a crash in native code would take the conversation with it, and on
 * macOS and Windows every app's typing waits for the hook.
 */
export async function startKeyHook(
  startWorker: StartWorker,
  report: (report: KeyReport) => void,
  onCrash: () => void,
): Promise<() => void> {
  if (process.platform === 'darwin' && !systemPreferences.isTrustedAccessibilityClient(false)) {
    const holder = permissionHolder(process.ppid, process.env);
    throw new Error(`Holding needs ${holder} allowed under Privacy & Security, Accessibility`);
  }
  const worker = new Worker<{ listen: () => void }>(startWorker, 'hook', {
    report(heard: KeyReport) {
      // The worker waits for no answer, so a failure would go unseen.
      try {
        report(heard);
      } catch (error) {
        console.error(`The hotkey failed: ${messageOf(error)}`);
      }
    },
  });
  try {
    await worker.remote.listen();
  } catch (error) {
    worker.stop();
    const detail = messageOf(error).replace(/\.?(\n[^]*)?$/, '');
    throw new Error(`The key hook could not start (${detail})`, { cause: error });
  }
  worker.crashed.listen(onCrash);
  return () => worker.stop();
}
