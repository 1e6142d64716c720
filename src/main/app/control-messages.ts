import type { ControlMessage } from '../api/control-client';
import type { Features } from './features';
import type { Keys } from './start-keys';

/** Acts on what a `sayso` command has sent to the running app. Gives the reason if it refuses. */
export function actOn(
  message: ControlMessage,
  { toolbox, timers, memories, spending, secrets, store }: Features,
  { hotkey, send }: Keys,
  say: (text: string) => void,
): string | undefined {
  switch (message.type) {
    case 'answer':
      return hotkey.approvalKeys.onCommand(
        message.answer,
        message.at,
        toolbox.runner.calls.count > 0,
      );
    case 'key':
      hotkey.onCommand(message.key, message.purpose);
      send(message.purpose ?? 'talk', message.key);
      break;
    case 'say':
      say(message.text);
      break;
    case 'reload':
      timers.changed.emit();
      memories.changed.emit();
      spending.sync();
      void secrets.reload().then(() => store.reload());
  }
  return undefined;
}
