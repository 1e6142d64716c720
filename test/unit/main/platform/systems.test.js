import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { APP_ID as INSTALLER_ID } from '../../../../scripts/package/config.js';
import { addressOf } from '../../../../src/main/api/control-client';
import { APP_ID } from '../../../../src/main/platform/app-id';
import { defaultProfile } from '../../../../src/main/platform/default-profile';
import { ensureDesktopEntry } from '../../../../src/main/platform/desktop-entry';
import { floatingWindow, isWaylandSession } from '../../../../src/main/platform/display';
import { forkOptions } from '../../../../src/main/platform/fork-options';
import { ownAppImage } from '../../../../src/main/platform/launch-command';
import { loginItem } from '../../../../src/main/platform/login-item';
import { explainLoadFailure } from '../../../../src/main/platform/native-modules';
import { permissionHolder } from '../../../../src/main/platform/permission-holder';
import { scratchFolder } from '../../../support/services-rig.js';

describe('on Windows', () => {
  const launch = { platform: 'win32', execPath: 'C:\\Apps\\Sayso.exe', argv: [] };

  it.each(['hook', 'knowledge', 'speech'])('the %s worker inherits no stream', (name) => {
    expect(forkOptions('win32', name).stdio).toEqual(['ignore', 'pipe', 'pipe']);
  });

  it('login arguments have no quotes, even around a space', () => {
    expect(loginItem(launch)).toEqual({ kind: 'system', args: ['--hidden'] });
    expect(loginItem({ ...launch, appFolder: 'C:\\My Code\\sayso' }, 'D:\\A B').args).toEqual([
      'C:\\My Code\\sayso',
      '--user-data-dir=D:\\A B',
      '--hidden',
    ]);
  });

  it('notifications come from the id that the installer registers', () => {
    expect([APP_ID, INSTALLER_ID]).toEqual(['app.sayso.Sayso', 'app.sayso.Sayso']);
  });

  it('a command finds the app however the profile is capitalised', () => {
    const profile = defaultProfile('win32', { APPDATA: 'C:\\Users\\Me\\AppData\\Roaming' }, '');
    expect(profile).toBe('C:\\Users\\Me\\AppData\\Roaming\\Sayso');
    expect(addressOf(profile, 'win32')).toMatch(/^\\\\\.\\pipe\\sayso-\w+$/);
    expect(addressOf(profile.toLowerCase(), 'win32')).toBe(addressOf(profile, 'win32'));
  });

  it('a module that does not load is explained, in any language', () => {
    const missing = Object.assign(
      new Error('Das angegebene Modul wurde nicht gefunden.\r\nC:\\x'),
      {
        code: 'ERR_DLOPEN_FAILED',
      },
    );
    expect(explainLoadFailure(missing, { platform: 'win32', arch: 'x64' })).toMatch(
      /^Das angegebene Modul wurde nicht gefunden\. Install the Microsoft Visual C\+\+/,
    );
    const unbuilt = new Error("Cannot find module '@libsql/win32-arm64-msvc'");
    expect(explainLoadFailure(unbuilt, { platform: 'win32', arch: 'arm64' })).toContain('x64');
    expect(explainLoadFailure(unbuilt, { platform: 'linux', arch: 'arm64' })).toBe(unbuilt.message);
  });
});

describe('on macOS', () => {
  const launch = { platform: 'darwin', execPath: '/Applications/Sayso.app/x', argv: [] };

  it('the key hook alone gets a run loop', () => {
    expect(forkOptions('darwin', 'hook').execArgv).toEqual(['--message-loop-type-ui']);
    expect(forkOptions('darwin', 'speech').execArgv).toEqual([]);
    expect(forkOptions('linux', 'hook').execArgv).toEqual([]);
  });

  it('only what needs no arguments can start at login', () => {
    expect(loginItem(launch)).toEqual({ kind: 'system', args: [] });
    expect(loginItem({ ...launch, appFolder: '/code/sayso' }).reason).toContain('installed app');
    expect(loginItem(launch, '/work-profile').reason).toContain('usual profile');
  });

  it.each([
    [1, 'app.sayso.Sayso', 'Sayso'],
    [812, 'com.apple.Terminal', 'Terminal'],
    [812, 'com.googlecode.iterm2', 'iTerm'],
    [812, undefined, 'the terminal that started Sayso'],
  ])('with parent %i and bundle %s, the app to allow is %s', (parent, bundle, holder) => {
    expect(permissionHolder(parent, { __CFBundleIdentifier: bundle })).toBe(holder);
  });

  it('the prompt is a panel, which floats over a full-screen app', () => {
    expect(floatingWindow({ platform: 'darwin' })).toEqual({ focusable: false, type: 'panel' });
  });

  it('the profile is under Application Support', () => {
    expect(defaultProfile('darwin', { XDG_CONFIG_HOME: '/x' }, '/Users/me')).toBe(
      '/Users/me/Library/Application Support/Sayso',
    );
  });
});

describe('on Linux', () => {
  const execOf = (launch) =>
    /^Exec=(.*)/m.exec(loginItem({ platform: 'linux', argv: [], ...launch }).entry)[1];

  it.each([
    [{ XDG_SESSION_TYPE: 'wayland', DISPLAY: ':0' }, true],
    [{ XDG_SESSION_TYPE: 'tty', WAYLAND_DISPLAY: 'wayland-1' }, true],
    [{ XDG_SESSION_TYPE: 'x11', WAYLAND_DISPLAY: 'left-over' }, false],
    [{ DISPLAY: ':0' }, false],
  ])('%j is a Wayland session: %s', (env, is) => expect(isWaylandSession('linux', env)).toBe(is));

  it('an AppImage whose terminal started Sayso is not taken for Sayso', () => {
    const env = { APPIMAGE: '/a/Editor.AppImage', APPDIR: '/tmp/.mount_Editor' };
    expect(ownAppImage('/opt/Sayso/sayso-app', env)).toBeUndefined();
    expect(ownAppImage('/tmp/.mount_Editor/sayso-app', env)).toBe(env.APPIMAGE);
  });

  it('login goes through the launcher, the AppImage, or Electron with the launcher’s flags', () => {
    expect(execOf({ execPath: '/opt/Sayso/sayso-app' })).toBe('"/opt/Sayso/sayso" "--hidden"');
    expect(execOf({ execPath: '/tmp/.mount/sayso-app', appImage: '/a/100% S.AppImage' })).toBe(
      '"/a/100%% S.AppImage" "--hidden"',
    );
    const argv = ['/e', '/code', '--ozone-platform=x11', '--inspect=0'];
    expect(execOf({ execPath: '/e', appFolder: '/code', argv })).toBe(
      '"/e" "/code" "--ozone-platform=x11" "--hidden"',
    );
  });

  it.skipIf(process.platform === 'win32')(
    'a desktop entry is written only while no package and no user has one',
    () => {
      const env = { XDG_DATA_HOME: scratchFolder(), XDG_DATA_DIRS: scratchFolder() };
      const [own, packaged] = Object.values(env).map((folder) =>
        path.join(folder, 'applications', 'app.sayso.Sayso.desktop'),
      );
      ensureDesktopEntry(['/old'], env);
      ensureDesktopEntry(['/new'], env);
      expect(readFileSync(own, 'utf8')).toContain('Exec="/new"');

      mkdirSync(path.dirname(packaged));
      writeFileSync(packaged, '');
      ensureDesktopEntry(['/new'], env);
      expect(existsSync(own)).toBe(false);

      writeFileSync(own, 'by hand');
      ensureDesktopEntry(['/new'], env);
      expect(readFileSync(own, 'utf8')).toBe('by hand');
    },
  );
});
