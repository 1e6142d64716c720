import { _electron } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { isRoot, ROOT } from '../../scripts/setup/process.js';
import { until } from './time.js';

/** Makes a profile folder, with these settings stored in it. */
export function newProfile(settings) {
  const profile = mkdtempSync(path.join(process.env.XDG_RUNTIME_DIR ?? tmpdir(), 'profile-'));
  if (settings) {
    writeFileSync(path.join(profile, 'settings.json'), JSON.stringify({ version: 1, ...settings }));
  }
  return profile;
}

/** The files under `folder` that have this text in them, in UTF-8 or UTF-16. */
export function filesHolding(folder, text) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .filter((file) =>
      ['utf8', 'utf16le'].some((encoding) => readFileSync(file).includes(text, 0, encoding)),
    );
}

/** With none of the developer's own keys, servers or proxies. */
function commandLine(folder, { profile = newProfile(), env = {}, flags = [] }) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(OPENAI|SEARXNG|WEATHER|RAG)_|_proxy$|^ELECTRON_RUN_AS_NODE$/i.test(name),
  );
  return {
    executablePath: process.env.SAYSO_TEST_ELECTRON,
    args: [folder, `--user-data-dir=${profile}`, ...(isRoot ? ['--no-sandbox'] : []), ...flags],
    env: { ...Object.fromEntries(inherited), ...env },
  };
}

/** With no debugger attached, for measuring. */
export function spawnElectron(folder, options) {
  const { executablePath, args, env } = commandLine(folder, options);
  return spawn(executablePath, args, { env, stdio: ['ignore', 'pipe', 'ignore'] });
}

export async function launchElectron(folder, options) {
  const app = await _electron.launch(commandLine(folder, options));
  // The debugger interrupts whatever main is doing, and holds its result only weakly. If main is busy,
  // it can be collected before it is delivered. So the work waits for a turn of the event loop.
  const evaluate = app.evaluate.bind(app);
  const inOwnTurn = async (electron, [source, argument]) => {
    await new Promise((resolve) => setImmediate(resolve));
    return globalThis.eval(`(${source})`)(electron, argument);
  };
  app.evaluate = (work, argument) => evaluate(inOwnTurn, [String(work), argument]);
  return app;
}

/** Runs the `sayso` command through its launcher, with no terminal, and no display unless asked. */
export async function saysoCommand(
  args,
  { profile = newProfile(), input = '', display = false, onLine, ...options } = {},
) {
  const { executablePath, env } = commandLine(ROOT, { profile, ...options });
  const child = spawn(
    process.execPath,
    [path.join(ROOT, 'scripts/start.js'), `--user-data-dir=${profile}`, ...args],
    {
      env: {
        ...env,
        DISPLAY: display ? env.DISPLAY : '',
        ELECTRON_OVERRIDE_DIST_PATH: path.dirname(executablePath),
      },
    },
  );
  child.stdin.end(input);
  const output = child.stdout.pipe(new PassThrough());
  if (onLine) createInterface({ input: child.stdout }).on('line', onLine);
  const [stdout, stderr, [code]] = await Promise.all([
    text(output),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { stdout, stderr, code };
}

/** The built Sayso, once its hotkey is live. */
export async function launchSayso({ settings, profile = newProfile(settings), ...options }) {
  const app = await launchElectron(ROOT, { profile, ...options });
  const pageErrors = [];
  app.context().on('weberror', (error) => pageErrors.push(error.error().message));
  const page = await app.firstWindow();
  await page.locator('h1').waitFor();
  await page.locator('[data-support=starting]').first().waitFor({ state: 'detached' });
  const windowAt = (address) =>
    until(address, () => app.windows().find((other) => other.url().includes(address)));

  return {
    app,
    page,
    windowAt,
    overlay: async () => (await windowAt('about:blank')).locator('.pill'),
    set: (patch) => page.evaluate((changes) => window.sayso.updateSettings(changes), patch),
    pagePid: () =>
      app
        .browserWindow(page)
        .then((window) => window.evaluate(({ webContents }) => webContents.getOSProcessId())),
    profile,
    pageErrors,
    status: page.locator('.status-pill'),
    lines: page.getByRole('log').locator('.line'),
    cards: page.locator('.tool-card'),
    alert: page.getByRole('alert'),

    async type(text) {
      await page.getByLabel('Message', { exact: true }).fill(text);
      await page.getByRole('button', { name: 'Send message' }).click();
    },

    async openSettings(tab) {
      await page.evaluate(() => window.sayso.openSettings());
      const settingsPage = await windowAt('#settings');
      await settingsPage.getByRole('tab', { name: tab, exact: true }).click();
      return settingsPage;
    },
  };
}

/** On the Tools page of Settings, opens the form for one way of adding a tool. */
export async function addTool(settings, way) {
  await settings.getByRole('button', { name: 'Add tool' }).click();
  await settings.getByRole('menuitem', { name: way }).click();
}

/** Goes through the first run as someone with no key and no model, and skips its first question. */
export async function startWithNeither(page) {
  await page.getByRole('radio', { name: 'Neither' }).check();
  await leaveFirstRun(page);
}

export async function leaveFirstRun(page) {
  await page.getByRole('button', { name: 'Continue' }).click();
  await page.getByRole('button', { name: 'Skip' }).click();
}
