// Real Wayland compositors, each in a window of the X11 test desktop, whose keys xdotool presses.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { isRoot, ROOT } from '../../scripts/setup/process.js';
import { until } from './time.js';

const NOBODY = 65534;
const xdotool = (...args) => execFileSync('xdotool', args, { encoding: 'utf8' }).trim();
const hasBusName = (name) =>
  spawnSync('dbus-send', [
    ...['--print-reply', '--dest=org.freedesktop.DBus', '/'],
    ...['org.freedesktop.DBus.GetNameOwner', `string:${name}`],
  ]).status === 0;

export class Compositor {
  home = fs.mkdtempSync(path.join(tmpdir(), 'sayso-compositor-'));
  profile = path.join(this.home, 'profile');
  /** What a program of this session has in its environment. */
  env = {
    XDG_SESSION_TYPE: 'wayland',
    XDG_CONFIG_HOME: path.join(this.home, 'config'),
    XDG_DATA_HOME: path.join(this.home, 'data'),
    XDG_CACHE_HOME: path.join(this.home, 'cache'),
  };
  /** All that its programs have printed. */
  log = '';
  #programs = [];
  #client;

  constructor() {
    for (const folder of [this.profile, this.env.XDG_CONFIG_HOME]) fs.mkdirSync(folder);
    // KWin would take the outer server's auto-repeat for releases. Both repeat keys by themselves.
    execFileSync('xset', ['r', 'off']);
  }

  start([command, ...args], env, options) {
    const program = spawn(command, args, {
      env: { ...process.env, ...this.env, ...env },
      cwd: this.home,
      detached: true,
      ...options,
    });
    for (const output of [program.stdout, program.stderr]) {
      output.on('data', (text) => (this.log += text));
    }
    this.#programs.push({ program, ended: once(program, 'exit') });
    return program;
  }

  /** The shell command with which the compositor tells where its displays are. */
  get report() {
    return `echo $DISPLAY $WAYLAND_DISPLAY > ${path.join(this.home, 'displays')}`;
  }

  async untilReported(runtime) {
    const file = path.join(this.home, 'displays');
    const read = () => fs.existsSync(file) && /(\S+) (\S+)\n/.exec(fs.readFileSync(file, 'utf8'));
    const [, DISPLAY, socket] = await until('the compositor', read, 90_000);
    Object.assign(this.env, { DISPLAY, WAYLAND_DISPLAY: path.resolve(runtime, socket) });
  }

  /** Brings a native Wayland app to the front. Gives the letters that it receives, as they come. */
  async openOtherApp() {
    const app = { typed: '', hasFocus: false };
    if (this.#client) this.#client.kill();
    this.#client = this.start(['stdbuf', '-oL', 'wev']);
    let printed = '';
    this.#client.stdout.on('data', (text) => {
      printed += text;
      const presses = printed.matchAll(/\(pressed\)\n\s+sym: (\w) /g);
      app.typed = [...presses].map(([, letter]) => letter).join('');
      app.hasFocus = printed
        .match(/wl_keyboard\] (enter|leave)/g)
        ?.at(-1)
        .endsWith('enter');
    });
    await until('the other app to have the focus', () => app.hasFocus);
    return app;
  }

  /** A real click, at a point of the compositor's screen. */
  click(x, y) {
    // The first movement only brings the pointer into the compositor's window.
    const moves = [-4, 0].flatMap((by) => [
      'mousemove',
      '--window',
      '%1',
      `${(x | 0) + by}`,
      `${y | 0}`,
      'sleep',
      '0.2',
    ]);
    xdotool('getactivewindow', ...moves, 'click', '1');
  }

  async stop() {
    for (const { program, ended } of this.#programs.reverse()) {
      // The group has Xwayland, and whatever else the compositor started.
      spawnSync('kill', ['-TERM', '--', `-${program.pid}`]);
      await ended;
      // Sayso outlives its launcher by a moment, in which it writes to its profile.
      const running = ['--pgroup', `${program.pid}`, '--runstates', 'R,S,D'];
      await until('its programs to end', () => spawnSync('pgrep', running).status !== 0);
    }
    execFileSync('xset', ['r', 'on']);
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** With the key bindings that docs/hotkey.md gives, and no rule for Sayso's windows. */
export async function startSway(compositor) {
  const { home, profile } = compositor;
  // sway does not run as root, and the user that it does run as may be unable to read the checkout.
  for (const part of ['package.json', 'scripts', 'out/main']) {
    fs.cpSync(path.join(ROOT, part), path.join(home, part), { recursive: true });
  }
  const sayso = `exec ${process.execPath} ${home}/scripts/start.js --user-data-dir=${profile}`;
  const config = `
    output * resolution 1280x800
    bindsym --no-repeat F9 ${sayso} press
    bindsym --release F9 ${sayso} release
    bindsym --no-repeat Ctrl+Alt+Shift+Return ${sayso} allow
    bindsym --no-repeat Ctrl+Alt+Shift+BackSpace ${sayso} deny
    exec "xhost +si:localuser:root; ${compositor.report}"`;
  fs.writeFileSync(path.join(home, 'sway'), config);
  const XAUTHORITY = path.join(home, 'authority');
  fs.copyFileSync(process.env.XAUTHORITY, XAUTHORITY);
  if (isRoot) execFileSync('chown', ['-R', `${NOBODY}`, home]);

  compositor.env.XDG_CURRENT_DESKTOP = 'sway';
  const env = { WLR_BACKENDS: 'x11', WLR_RENDERER: 'pixman', XDG_RUNTIME_DIR: home, XAUTHORITY };
  compositor.start(['sway', '-c', 'sway'], env, isRoot && { uid: NOBODY, gid: NOBODY });
  await compositor.untilReported(home);
}

/** With the real portal. `tree` is the root of another system to take all three from. */
export async function startKwin(compositor, tree) {
  const { home, env } = compositor;
  const version = tree ? '6' : '5';
  Object.assign(env, { XDG_CURRENT_DESKTOP: 'KDE', KDE_SESSION_VERSION: version });
  const inTree = (...command) => (tree ? chrooted(tree, command) : command);

  // The installed binary asks for a capability that a container may lack. A copy does not.
  const kwin = path.join(home, 'kwin_wayland');
  fs.copyFileSync(path.join(tree ?? '/', 'usr/bin/kwin_wayland'), kwin);
  const flags = ['--x11-display', process.env.DISPLAY, '--width=1280', '--height=800'];
  const session = ['--xwayland', '--no-lockscreen', `sh -c "${compositor.report}"`];
  compositor.start(inTree(kwin, ...flags, ...session), { KWIN_COMPOSE: 'Q' });
  await compositor.untilReported(process.env.XDG_RUNTIME_DIR);

  const backEnd = `/usr/lib/${fs.readdirSync('/usr/lib').find((name) => name.endsWith('-linux-gnu'))}/libexec/xdg-desktop-portal-kde`;
  for (const [program, name] of [
    [backEnd, 'org.freedesktop.impl.portal.desktop.kde'],
    ['/usr/libexec/xdg-desktop-portal', 'org.freedesktop.portal.Desktop'],
  ]) {
    const logging = { QT_LOGGING_RULES: 'xdp-kde-GlobalShortcuts.debug=true' };
    compositor.start(inTree(program), { QT_QPA_PLATFORM: 'wayland', ...logging });
    await until(name, () => hasBusName(name), 90_000);
  }
}

/** The portal accepts a desktop entry only if it can see the entry's program, which is Electron. */
function chrooted(tree, command) {
  const shared = ['/dev', '/proc', tmpdir(), path.dirname(process.env.SAYSO_TEST_ELECTRON)];
  const mounts = shared.map((at) => `mkdir -p "$0${at}" && mount --rbind "${at}" "$0${at}"`);
  const script = [...mounts, 'exec chroot "$0" "$@"'].join(' && ');
  return ['unshare', '--mount', 'sh', '-c', script, tree, ...command];
}
