// node test/support/desktop.js [--online] COMMAND…
//
// Runs a command on a private Linux desktop: an X server with a window manager, an unlocked
// keychain, and a sound server whose "mouth" sink feeds the microphone and whose "speakers" can be
// recorded. Where the system allows it, the only network is loopback, unless --online is given.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { foreground, runScript } from '../../scripts/setup/process.js';
import { keepOnOwnClock } from './own-clock.js';
import { until } from './time.js';

const BUS_CONFIG = path.join(import.meta.dirname, 'session-bus.conf');

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: 'ignore' }).status === 0;

async function enter(args) {
  // Desktops that start together would all find the same number free.
  const display = `--server-num=${100 + (process.pid % 800)}`;
  const online = args[0] === '--online';
  const isolated = !online && succeeds('unshare', '--net', 'true');
  const home = mkdtempSync(path.join(tmpdir(), 'sayso-desktop-'));
  const env = {
    ...process.env,
    SAYSO_TEST_DESKTOP: isolated ? 'isolated' : 'networked',
    XDG_SESSION_TYPE: 'x11',
    XDG_RUNTIME_DIR: home,
    XDG_CONFIG_HOME: path.join(home, 'config'),
    XDG_DATA_HOME: path.join(home, 'data'),
    NO_AT_BRIDGE: '1',
    // Locking the developer's own screen must not reach a test.
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${path.join(home, 'no-system-bus')}`,
  };
  // These would lead back to the developer's own session.
  for (const name of ['WAYLAND_DISPLAY', 'XDG_CURRENT_DESKTOP', 'DESKTOP_SESSION'])
    delete env[name];
  for (const name of ['PULSE_SERVER', 'GNOME_KEYRING_CONTROL']) delete env[name];

  const [command, ...rest] = [
    ...(isolated ? ['unshare', '--net'] : []),
    ...['xvfb-run', display, '--auto-servernum', '--server-args=-screen 0 1440x900x24'],
    ...['dbus-run-session', `--config-file=${BUS_CONFIG}`, '--', process.execPath, process.argv[1]],
    ...args.slice(online ? 1 : 0),
  ];
  try {
    return await foreground(command, rest, { env });
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function furnish([command, ...args]) {
  if (process.env.SAYSO_TEST_DESKTOP === 'isolated') succeeds('ip', 'link', 'set', 'lo', 'up');
  const start = (name, ...flags) => spawn(name, flags, { stdio: ['pipe', 'ignore', 'ignore'] });
  const keyring = start('gnome-keyring-daemon', '--foreground', '--components=secrets', '--unlock');
  keyring.stdin.end('test');
  const modules = [
    'module-native-protocol-unix',
    // Without norewinds a null sink buffers up to two seconds.
    'module-null-sink sink_name=speakers rate=48000 norewinds=1',
    'module-null-sink sink_name=mouth rate=48000 norewinds=1',
    'module-remap-source source_name=microphone master=mouth.monitor',
  ].map((module) => `--load=${module}`);
  const services = [
    keyring,
    start('openbox'),
    start('pulseaudio', '-n', '--daemonize=no', '--exit-idle-time=-1', ...modules),
  ];
  try {
    await until('the microphone', () => succeeds('pactl', 'set-default-source', 'microphone'));
    await until('the speakers', () => succeeds('pactl', 'set-default-sink', 'speakers'));
    keepOnOwnClock(services.at(-1));
    await until('the window manager', () => succeeds('xdotool', 'get_num_desktops'));
    // Asking by name: a real request would make D-Bus start a second, locked keychain.
    const owner = ['/', 'org.freedesktop.DBus.GetNameOwner', 'string:org.freedesktop.secrets'];
    await until('the keychain', () =>
      succeeds('dbus-send', '--print-reply', '--dest=org.freedesktop.DBus', ...owner),
    );
    return await foreground(command, args);
  } finally {
    for (const service of services) service.kill();
  }
}

await runScript(() => (process.env.SAYSO_TEST_DESKTOP ? furnish : enter)(process.argv.slice(2)));
