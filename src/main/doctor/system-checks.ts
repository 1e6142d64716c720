import { randomBytes } from 'node:crypto';
import { readFile, rm, statfs, writeFile } from 'node:fs/promises';
import { release } from 'node:os';
import path from 'node:path';
import { peerDependencies } from '../../../package.json';
import { messageOf } from '../../shared/problems';
import type { Keychain } from '../settings/keychain';
import { VERSION } from '../version';
import { Worker, type StartWorker } from '../workers/worker';
import { fail, NO_DISPLAY, ok, SERVICE_LIMIT_MS, warn, type Check } from './check';
import type { DoctorWorker, NativeModule } from './worker';

const LOW_SPACE_MB = 100;
/** Longer than one entry holds on Windows, as a sign-in token is. */
const TRIAL_SECRET_BYTES = 1500;

export function runtimeCheck(electron: string): Check {
  const wanted = parseInt(peerDependencies.electron.replace(/^\D/, ''));
  const found = `Sayso ${VERSION} on Electron ${electron}, ${process.platform} ${release()} ${process.arch}.`;
  const advice = `Install a release of Sayso, or start it with SAYSO_RETRY_ELECTRON=1 and no ELECTRON_OVERRIDE_DIST_PATH.`;
  return {
    name: 'runtime',
    advice,
    run: () =>
      parseInt(electron) >= wanted
        ? ok(found)
        : warn(
            `${found} Sayso is made for Electron ${wanted}, and older ones lack security fixes. ${advice}`,
          ),
  };
}

/** `pageLoaded` is absent with no display. */
export function sandboxCheck(isOff: boolean, pageLoaded?: Promise<void>): Check {
  return {
    name: 'sandbox',
    advice:
      'A page could not be started. On Linux, chrome-sandbox must belong to root with mode 4755.',
    async run() {
      await pageLoaded;
      if (!isOff) return pageLoaded ? ok('A sandboxed page started.') : NO_DISPLAY;
      return warn(
        'It is off (--no-sandbox), as it must be for root, and for an AppImage where user namespaces are restricted. Run Sayso as an ordinary user, from the .deb.',
      );
    },
  };
}

export function profileCheck(profile: string): Check {
  return {
    name: 'profile',
    advice: 'Make room on the disk and check the folder’s permissions, or use --user-data-dir.',
    async run() {
      const file = path.join(profile, `doctor-${randomBytes(4).toString('hex')}.tmp`);
      try {
        await writeFile(file, 'Sayso');
        await readFile(file);
      } finally {
        await rm(file, { force: true });
      }
      const { bavail, bsize } = await statfs(profile);
      const freeMb = Math.floor((bavail * bsize) / 2 ** 20);
      if (freeMb >= LOW_SPACE_MB) return ok(`${profile} can be written to.`);
      return warn(
        `Only ${freeMb} MB are free at ${profile}. Make room, or history may not be saved.`,
      );
    },
  };
}

export function settingsCheck(store: { unreadable?: string; notices: string[] }): Check {
  const advice = 'Mend settings.json in the profile, or open Sayso to go on with the defaults.';
  return {
    name: 'settings',
    advice,
    run() {
      if (store.unreadable) return fail(`${store.unreadable} ${advice}`);
      return store.notices.length > 0 ? warn(store.notices.join(' ')) : ok('All were understood.');
    },
  };
}

export function keychainCheck(keychain: Keychain): Check {
  const advice =
    'Unlock it, or on Linux start GNOME Keyring or KWallet. Until then, set OPENAI_API_KEY.';
  return {
    name: 'keychain',
    advice,
    limitMs: SERVICE_LIMIT_MS,
    async run() {
      const account = `doctor ${randomBytes(4).toString('hex')}`;
      const secret = randomBytes(TRIAL_SECRET_BYTES).toString('hex');
      const read = await keychain
        .set(account, secret)
        .then(() => keychain.get(account).finally(() => keychain.remove(account)))
        .catch((error: unknown) => {
          throw new Error(`It cannot be used (${messageOf(error)})`);
        });
      return read === secret
        ? ok('A trial secret was stored, read back and removed.')
        : fail(`It did not give back the trial secret that it was given. ${advice}`);
    },
  };
}

/** What is lost without each. */
const MODULES: Record<NativeModule, string> = {
  libsql: 'history and documents',
  keytar: 'the keychain',
  'uiohook-napi': 'holding the hotkey',
  'sherpa-onnx-node': 'speech models',
};

/** In a process of their own, since one that is built for another system can crash as it loads. */
export function nativeModulesCheck(startWorker: StartWorker, signal: AbortSignal): Check {
  const advice = 'If that names a system library, install it. Otherwise install Sayso again.';
  return {
    name: 'native modules',
    advice,
    async run() {
      const worker = new Worker<DoctorWorker>(startWorker, 'doctor');
      signal.addEventListener('abort', () => worker.stop());
      const names = Object.keys(MODULES) as NativeModule[];
      const faults: string[] = [];
      for (const name of names) {
        signal.throwIfAborted();
        const fault = await worker.remote.load(name).catch(messageOf);
        if (fault) faults.push(`${name}, for ${MODULES[name]}: ${fault.replace(/\.$/, '')}.`);
      }
      return faults.length > 0
        ? fail([...faults, advice].join(' '))
        : ok(`Loaded ${names.join(', ')}.`);
    },
  };
}
