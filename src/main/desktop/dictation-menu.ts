import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Presence } from '../../shared/ipc/presence';
import type { DictationActions } from './menus';

export function dictationMenu({ dictation }: Presence, actions: DictationActions): Item[] {
  const { isRecording, hasLast, unrecognized } = dictation;
  const kept = unrecognized === 1 ? 'Dictation' : `${unrecognized} Dictations`;
  const forKept: Item[] = [
    { label: `Try ${kept} Again`, click: actions.retry },
    { label: `Discard ${kept}`, click: actions.discard },
  ];
  return [
    { label: `${isRecording ? 'Stop' : 'Start'} Dictating`, click: () => actions.key('toggle') },
    { label: 'Copy Last Dictation', enabled: hasLast, click: actions.copyLast },
    ...(unrecognized > 0 ? forKept : []),
  ];
}
