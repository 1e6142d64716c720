import { app, Menu, nativeImage, Tray, type MenuItemConstructorOptions } from 'electron';
import path from 'node:path';
import { STATUS_LABELS, type Presence } from '../../shared/ipc/presence';
import type { Timers } from '../tools/timers';
import { dictationMenu } from './dictation-menu';
import type { Actions } from './menus';
import { timerItems } from './timer-items';

type TrayIcon = 'ready' | 'listening' | 'busy' | 'trouble';

const TICK_MS = 5000;

/** The icon in the tray or the menu bar. Where there is neither, nothing shows and nothing fails. */
export class StatusTray {
  private readonly tray = new Tray(imageOf('ready'));
  private shown = '';
  private presence?: Presence;
  private tick?: NodeJS.Timeout;

  constructor(
    private readonly actions: Actions,
    private readonly timers: Timers,
  ) {
    // On macOS a click opens the menu.
    if (process.platform !== 'darwin') this.tray.on('click', actions.show);
    timers.changed.listen(() => this.redraw());
  }

  show(presence: Presence): void {
    this.presence = presence;
    this.redraw();
  }

  private redraw(): void {
    const { presence } = this;
    if (!presence) return;
    const { status, listening, trouble } = presence;
    const label = status === 'ready' && trouble ? trouble.title : STATUS_LABELS[status];
    const look = lookOf(presence);
    const timers = timerItems(this.timers, Date.now());
    clearTimeout(this.tick);
    if (timers.length > 0) this.tick = setTimeout(() => this.redraw(), TICK_MS);
    const shown = JSON.stringify([look, label, presence.dictation, timers]);
    if (this.shown === shown) return;
    this.shown = shown;

    const { actions } = this;
    const cancel = (): void => {
      actions.key('escape');
      actions.dictation.cancel();
    };
    const items: MenuItemConstructorOptions[] = [
      { label, enabled: false },
      ...timers,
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
    this.tray.setToolTip([`Sayso: ${label}`, ...timers.map(({ toolTip }) => toolTip)].join('\n'));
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
