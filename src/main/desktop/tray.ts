import { app, Menu, nativeImage, Tray, type MenuItemConstructorOptions } from 'electron';
import path from 'node:path';
import { STATUS_LABELS, type Presence } from '../../shared/ipc/presence';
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
    if (this.shown === `${look} ${label}`) return;
    this.shown = `${look} ${label}`;

    const { actions } = this;
    const items: MenuItemConstructorOptions[] = [
      { label, enabled: false },
      { type: 'separator' },
      { label: listening ? 'Stop Talking' : 'Start Talking', click: () => actions.key('toggle') },
      { label: 'Cancel', enabled: status !== 'ready', click: () => actions.key('escape') },
      { label: 'New Conversation', click: actions.newConversation },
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

function lookOf({ status, listening, trouble }: Presence): TrayIcon {
  if (listening) return 'listening';
  if (status !== 'ready') return 'busy';
  return trouble ? 'trouble' : 'ready';
}

function imageOf(look: TrayIcon): Electron.NativeImage {
  const name = `${look}${process.platform === 'darwin' ? 'Template' : ''}.png`;
  return nativeImage.createFromPath(path.join(app.getAppPath(), 'resources', 'tray', name));
}
