import type { Finding } from '../../shared/ipc/doctor';
import type { Features } from '../app/features';
import type { Hotkey } from '../desktop/hotkey';
import { handle } from './handle';

export function handleDoctor(features: Features, hotkey: Hotkey): void {
  let running: Promise<Finding[]> | undefined;
  handle('runDoctor', () => {
    running ??= import('../app/examine')
      .then(({ examine }) => examine(features, hotkey.status))
      .finally(() => (running = undefined));
    return running;
  });
}
