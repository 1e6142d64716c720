import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { TalkKey } from '../../shared/ipc/hotkey';
import type { SettingsPage } from '../../shared/settings/pages';

export interface DictationActions {
  key: (key: TalkKey) => void;
  retry: () => void;
  cancel: () => void;
  copyLast: () => void;
  discard: () => void;
}

/** What the menus and the tray can do. */
export interface Actions {
  show: () => void;
  settings: (page?: SettingsPage) => void;
  newConversation: () => void;
  key: (key: TalkKey) => void;
  copyDiagnostics: () => void;
  dictation: DictationActions;
}

const LINE: Item = { type: 'separator' };

/** It has no reload and no developer tools: a reload would drop the session. */
export function installMenus(actions: Actions): void {
  const isMac = process.platform === 'darwin';
  const settings: Item = {
    label: 'Settings…',
    accelerator: 'CmdOrCtrl+,',
    click: () => actions.settings(),
  };
  const quit: Item = { role: 'quit', label: 'Quit Sayso', accelerator: 'CmdOrCtrl+Q' };
  const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

  const own: Item = {
    label: app.name,
    submenu: [
      { role: 'about' },
      LINE,
      settings,
      LINE,
      ...roles('services', 'hide', 'hideOthers', 'unhide'),
      LINE,
      quit,
    ],
  };
  const template: Item[] = [
    ...(isMac ? [own] : []),
    {
      label: 'File',
      submenu: [
        { label: 'New Conversation', accelerator: 'CmdOrCtrl+N', click: actions.newConversation },
        LINE,
        ...(isMac ? roles('close') : [settings, LINE, ...roles('close'), quit]),
      ],
    },
    { role: 'editMenu' },
    {
      label: 'View',
      submenu: [...roles('resetZoom', 'zoomIn', 'zoomOut'), LINE, ...roles('togglefullscreen')],
    },
    ...(isMac ? roles('windowMenu') : []),
    {
      role: 'help',
      submenu: [
        { label: 'Copy Diagnostics', click: actions.copyDiagnostics },
        ...(isMac ? [] : roles('about')),
      ],
    },
  ];
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

export function offerContextMenu(contents: Electron.WebContents): void {
  contents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    const editing: Item[] = [
      { role: 'cut', enabled: editFlags.canCut },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll' },
    ];
    if (isEditable) Menu.buildFromTemplate(editing).popup();
    else if (selectionText) Menu.buildFromTemplate([{ role: 'copy' }]).popup();
  });
}
