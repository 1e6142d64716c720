import { app, Menu, nativeImage, Tray, type MenuItemConstructorOptions } from 'electron';
import path from 'node:path';
import { STATUS_LABELS, type Presence } from '../../shared/ipc/presence';
import { dictationMenu } from './dictation-menu';
import type { Actions } from './menus';

type TrayIcon = 'ready' | 'listening' | 'busy' | 'trouble';

/** The icon in the tray or the menu bar. Where there is neither, nothing shows and nothing fails. */
export class StatusTray {
  private readonly tray = new Tray(imageOf('ready'));
  private shown = '';

  constructor(private readonly actions: Actions) {
    // On macOS a click opens the menu.
    if (process.platform !== 'darwin') this.tray.on('click', actions.show);
  }

  show(presence: Presence): void {
    const { status, listening, trouble } = presence;
    const label = status === 'ready' && trouble ? trouble.title : STATUS_LABELS[status];
    const look = lookOf(presence);
    const shown = JSON.stringify([look, label, presence.dictation]);
    if (this.shown === shown) return;
    this.shown = shown;

    const { actions } = this;
    const cancel = (): void => {
      actions.key('escape');
      actions.dictation.cancel();
    };
    const items: MenuItemConstructorOptions[] = [
      { label, enabled: false },
      { type: 'separator' },
      { label: listening ? 'Stop Talking' : 'Start Talking', click: () => actions.key('toggle') },
      { label: 'Cancel', enabled: status !== 'ready', click: cancel },
      { label: 'New Conversation', click: actions.newConversation },
      { type: 'separator' },
      ...dictationMenu(presence, actions.dictation),
      { type: 'separator' },
      { label: 'Show Sayso', click: actions.show },
      { label: 'Settings…', click: () => actions.settings() },
      { type: 'separator' },
      { label: 'Quit Sayso', role: 'quit' },
    ];
    this.tray.setImage(imageOf(look));
    this.tray.setToolTip(`Sayso: ${label}`);
    this.tray.setContextMenu(Menu.buildFromTemplate(items));
  }
}

function lookOf({ status, listening, dictation, trouble }: Presence): TrayIcon {
  if (listening || dictation.isRecording) return 'listening';
  if (status !== 'ready') return 'busy';
  return trouble ? 'trouble' : 'ready';
}

function imageOf(look: TrayIcon): Electron.NativeImage {
  const name = `${look}${process.platform === 'darwin' ? 'Template' : ''}.png`;
  return nativeImage.createFromPath(path.join(app.getAppPath(), 'resources', 'tray', name));
}
