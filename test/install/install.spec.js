// Installs Sayso as a user would, outside the checkout, and talks to it. scripts/test.js has built
// the .deb and installed the npm packages by now, since those steps need the network.
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { isRoot, readManifest, ROOT } from '../../scripts/setup/process.js';
import { newProfile } from '../support/app.js';
import { pdf, writeFiles } from '../support/documents.js';
import { expect, test } from '../support/fixtures.js';
import { microphoneUsers } from '../support/person.js';
import { KEY } from '../support/realtime/stand-in.js';
import { sentence } from '../support/speech.js';
import { now } from '../support/time.js';
import { isOnScreen } from '../support/windows.js';
import { wholeWords } from '../support/word-match.js';
import { INSTALLER, packageEnding } from './installers.js';
import { NPM_INSTALLS } from './places.js';

const output = (command, ...args) => execFileSync(command, args, { encoding: 'utf8' });

/** Goes through every native module and worker, with no display. */
function checkCommands(sayso) {
  const profile = newProfile();
  const run = (...args) => {
    const { status, stdout, stderr } = spawnSync(sayso, [`--user-data-dir=${profile}`, ...args], {
      cwd: profile,
      encoding: 'utf8',
      env: {
        ...process.env,
        DISPLAY: '',
        ELECTRON_OVERRIDE_DIST_PATH: path.dirname(process.env.SAYSO_TEST_ELECTRON),
      },
    });
    expect(status, stderr).toBe(0);
    return stdout;
  };
  expect(run('--version')).toContain(readManifest(ROOT).version);
  expect(run('--help')).toContain('Usage: sayso');
  expect(run('ask', 'what is 12 times 12', '--speak', 'answer.wav')).toContain('144');
  expect(readFileSync(path.join(profile, 'answer.wav')).length).toBeGreaterThan(20_000);
  writeFiles(profile, { 'note.pdf': pdf(['The spare key is under the blue pot.']) });
  run('knowledge', 'add', 'note.pdf');
  expect(run('knowledge', 'search', 'spare key', '--json')).toContain('blue pot');
}

for (const [source, folder] of Object.entries(NPM_INSTALLS)) {
  test(`npm installs a working sayso from ${source}`, () => {
    checkCommands(path.join(folder, 'node_modules/.bin/sayso'));
  });
}

test.describe('the .deb', () => {
  test.skip(!isRoot, 'Installing a package needs root.');
  test.skip(existsSync('/opt/Sayso'), 'Sayso is installed already, and is left alone.');
  test.beforeAll(() => void INSTALLER.install());
  test.afterAll(() => void INSTALLER.uninstall());

  test('is hardened, has only this system’s binaries, and declares what they link against', async () => {
    const files = output('dpkg', '--listfiles', 'sayso').trim().split('\n');
    const binaries = files.filter((file) =>
      /(\.node|\.so(\.\d+)?|\.dll|\.dylib|sayso-app)$/.test(file),
    );
    expect(binaries.filter((file) => /darwin|win32|musl|arm|ia32/.test(file))).toEqual([]);

    const declared = output('dpkg-deb', '--field', packageEnding('.deb'), 'Depends').match(
      /[a-z][\w.+-]+/g,
    );
    const implied = output(
      'apt-cache',
      'depends',
      '--recurse',
      '--important',
      '--installed',
      ...declared,
    ).split('\n');
    const libraries = binaries.flatMap(
      (file) => output('ldd', file).match(/(?<==> )(\/(usr\/)?lib\S+|not found)/g) ?? [],
    );
    expect(libraries).not.toContain('not found');
    const owners = output(
      'dpkg',
      '--search',
      ...new Set(
        libraries.map((file) => `*/${path.basename(path.dirname(file))}/${path.basename(file)}`),
      ),
    );
    expect(
      [...new Set(owners.match(/^[^:]+/gm))].filter((name) => !implied.includes(name)),
    ).toEqual([]);

    const fuses = await getCurrentFuseWire('/opt/Sayso/sayso-app');
    const isOn = (name) => String.fromCharCode(fuses[FuseV1Options[name]]) === '1';
    expect(['RunAsNode', 'EnableNodeCliInspectArguments', 'OnlyLoadAppFromAsar'].map(isOn)).toEqual(
      [false, false, true],
    );
    output('desktop-file-validate', '/usr/share/applications/app.sayso.Sayso.desktop');
    expect(readFileSync('/opt/Sayso/resources/THIRD-PARTY-LICENCES.md', 'utf8')).toMatch(
      /libuiohook[^]*## react [^]*## libsql/,
    );
  });

  test('puts sayso on the PATH', () => checkCommands('sayso'));

  test('answers a spoken turn through a tool', async ({ service, person }) => {
    const [question, answer] = [sentence('what time is it'), sentence('nearly noon')];
    await service.script(
      { calls: [{ name: 'current_datetime', arguments: {} }] },
      { say: 'Nearly noon.', audio: answer.audio },
    );
    const profile = newProfile();
    const env = { ...process.env, OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
    const app = spawn('sayso', [`--user-data-dir=${profile}`], { env, stdio: 'ignore' });
    try {
      await expect.poll(() => isOnScreen('Sayso')).toBe(true);
      person.press();
      await expect.poll(microphoneUsers).toBe(1);
      await expect.poll(() => service.calls.length).toBe(1);
      await person.say(question);
      const released = person.release();

      await expect.poll(() => person.ear.firstSoundAfter(released)).toBeTruthy();
      await person.ear.quiet(now(), 500);
      expect(wholeWords(question, service.turns[0].audio)).toHaveLength(4);
      expect(wholeWords(answer, person.ear.since(released))).toEqual(['nearly', 'noon']);
      expect(JSON.parse(service.items('function_call_output')[0].output)).toHaveProperty('iso');
      expect(existsSync(path.join(profile, 'history.db'))).toBe(true);
    } finally {
      app.kill();
      await once(app, 'exit');
    }
  });
});
