import { afterEach, expect, it, vi } from 'vitest';
import { startChecks } from '../../../../src/main/doctor/check';
import { otherAppChecks } from '../../../../src/main/doctor/other-app-checks';
import { DesktopAccess } from '../../../../src/main/platform/desktop-access';
import { isTerminal, mayHoldTerminal } from '../../../../src/main/platform/windowing/terminals';

afterEach(() => vi.useRealTimers());

const WAYLAND = { platform: 'linux', env: { XDG_SESSION_TYPE: 'wayland', DISPLAY: ':0' } };
const accessOn = (facts) => new DesktopAccess({ env: {}, hasDisplay: true, ...facts });
const mac = (keyboard, screen) => ({
  platform: 'darwin',
  isTrustedForAccessibility: () => keyboard,
  mayRecordScreen: () => screen,
});

async function doctor(desktopAccess, fault) {
  const frontApp = { prepare: async () => fault };
  return startChecks(otherAppChecks({ desktopAccess, frontApp }, 'iTerm'), String).whole;
}

it.each([
  ['X11', { platform: 'linux', env: { DISPLAY: ':0' } }, [], 'ok ok'],
  ['Windows', { platform: 'win32' }, [], 'ok ok'],
  ['no display', { ...WAYLAND, hasDisplay: false }, ['display', 'display'], 'skipped skipped'],
  ['Wayland', { ...WAYLAND, hasScreenCastPortal: async () => true }, ['x11'], 'warn ok'],
  [
    'Wayland with no portal',
    { ...WAYLAND, hasScreenCastPortal: async () => false },
    ['x11', 'screenCastPortal'],
    'warn warn',
  ],
  ['a new Mac', mac(false, false), ['accessibility', 'screenRecording'], 'warn warn'],
  ['a Mac with the hotkey set up', mac(true, false), ['screenRecording'], 'ok warn'],
  ['a Mac with both allowed', mac(true, true), [], 'ok ok'],
])('knows what %s lacks, and the doctor says so', async (_, facts, lacking, statuses) => {
  const access = accessOn(facts);
  expect((await doctor(access)).map(({ status }) => status).join(' ')).toBe(statuses);
  expect(['keyboard', 'screen'].flatMap((ability) => access.lacks(ability) ?? [])).toEqual(lacking);
});

it('names the pane, and the app that macOS lists there', async () => {
  const [keyboard, screen] = await doctor(accessOn(mac(false, false)));
  expect(keyboard.detail).toMatch(/Privacy & Security, Accessibility.*as iTerm/);
  expect(screen.detail).toMatch(/Privacy & Security, Screen Recording.*as iTerm/);
});

it('fails the check when the window system cannot be reached', async () => {
  const [keyboard] = await doctor(accessOn({ platform: 'win32' }), 'koffi did not load');
  expect(keyboard).toMatchObject({ status: 'fail', detail: expect.stringContaining('koffi') });
});

it('notices a permission that is given while Sayso runs', () => {
  vi.useFakeTimers();
  let isTrusted = false;
  const access = accessOn({ ...mac(), isTrustedForAccessibility: () => isTrusted });
  expect(access.lacks('keyboard')).toBe('accessibility');
  isTrusted = true;
  vi.advanceTimersByTime(1000);
  expect(access.lacks('keyboard')).toBeUndefined();
});

it('knows terminals by each system’s names, and takes no editor for one', () => {
  const terminals = `XTerm URxvt st-256color konsole Gnome-terminal org.gnome.Console kgx kitty Alacritty
    org.wezfurlong.wezterm Tilix com.mitchellh.ghostty dev.warp.Warp WindowsTerminal ConsoleWindowClass
    CASCADIA_HOSTING_WINDOW_CLASS mintty PuTTY pwsh com.apple.Terminal com.googlecode.iterm2 co.zeit.hyper`;
  const others = `Mousepad firefox Google-chrome libreoffice-writer Slack Mattermost Postman steam notepad
    WINWORD com.apple.TextEdit Mattermost.Desktop Thunderbird Chrome_WidgetWin_1 com.microsoft.VSCode`;
  expect(terminals.split(/\s+/).filter((name) => !isTerminal(name))).toEqual([]);
  expect(others.split(/\s+/).filter((name) => isTerminal(name))).toEqual([]);
});

it('knows the editors that have a terminal inside, by each system’s names', () => {
  const editors = [
    'Code',
    'code-oss',
    'Code - Insiders',
    'com.microsoft.VSCode',
    'VSCodium',
    'Cursor',
    'jetbrains-idea',
    'com.jetbrains.pycharm',
    'idea64',
    'dev.zed.Zed',
    'devenv',
  ];
  const others = ['Mousepad', 'WINWORD', 'com.apple.TextEdit', 'firefox', 'Unicode', 'obs64'];
  expect([...editors, ...others].filter((name) => mayHoldTerminal(name))).toEqual(editors);
});
