import type { Features } from '../app/features';
import type { Hotkey } from '../desktop/hotkey';
import type { Examination } from '../doctor/check';
import { handle } from './handle';

export function handleDoctor(features: Features, hotkey: Hotkey): void {
  let latest: Promise<Examination> | undefined;
  let isRunning = false;
  handle('runDoctor', async () => {
    if (!latest || !isRunning) {
      isRunning = true;
      latest = import('../app/examine').then(({ examine }) =>
        examine(features, Promise.resolve(hotkey.status)),
      );
      const end = (): unknown => (isRunning = false);
      latest.then(({ whole }) => whole).then(end, end);
    }
    return (await latest).early;
  });
  handle('finishDoctor', async () => (await latest)?.whole ?? []);
}
