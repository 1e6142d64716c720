import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { steeringForCommands } from '../../../../src/main/answerers/commands/steering';
import { resample } from '../../../../src/main/speech/samples';
import { scratchFolder } from '../../../support/services-rig.js';
import { problemOf, speechRig, tone } from '../../../support/speech-rig.js';
import { writeFolder } from '../../../support/toy-model.js';

const hasPocketsphinx = !spawnSync('pocketsphinx_continuous').error;

beforeEach(() => {
  vi.stubEnv('HOME', scratchFolder());
  return () => vi.unstubAllEnvs();
});

test.skipIf(!hasPocketsphinx)(
  'the real pocketsphinx hears the bundled voice',
  async () => {
    const rig = speechRig({}, { searchPath: async () => process.env.PATH });
    const sound = await resample(await rig.say('What is the weather in Paris?'), 44_100);
    expect(await rig.hear(sound)).toBe('what is the weather in paris');
  },
  30_000,
);

test.skipIf(!hasPocketsphinx).each([
  ['What is twelve times twelve?', 'what is twelve times twelve'],
  ['Add two minutes to the timer.', 'add two minutes to the timer'],
])(
  'steered toward the commands, it hears “%s” as it was said',
  async (said, heard) => {
    const rig = speechRig({}, { searchPath: async () => process.env.PATH });
    const steering = async () => steeringForCommands('');
    const { signal } = new AbortController();
    expect(await rig.speech.transcribe(await rig.say(said), signal, steering)).toBe(heard);
    expect(rig.speech.status.isRecognizerWeak).toBe(true);
  },
  60_000,
);

test.each([
  ['one is twelve times well', 'what is twelve times twelve', 'steered'],
  ['fine minutes', 'five minutes', 'steered'],
  ['to marrow at nine', 'tomorrow at nine', 'steered'],
  ['who wrote that book', 'here a bad that', 'free'],
  ['search the web for bank accounts', 'search the web for nine pounds', 'free'],
])('of “%s” and the steered “%s”, takes the %s one', (free, steered, taken) => {
  expect(steeringForCommands('').choose(free, steered)).toBe({ free, steered }[taken]);
});

describe.skipIf(process.platform === 'win32')('with scripts for programs', () => {
  const custom = (script, { command = 'hear', ...options } = {}) => {
    const rig = speechRig({ recognizer: 'command', recognizerCommand: command }, options);
    rig.install('hear', script);
    return rig;
  };

  test('picks up the best that is installed, and never a server or a command', async () => {
    const rig = speechRig({ transcriptionUrl: 'http://127.0.0.1:1/v1', recognizerCommand: 'hear' });
    rig.install('hear', 'console.log("custom")');
    const { title } = await problemOf(rig.hear());
    expect(title).toBe('Nothing is set up to recognize speech');
    expect(rig.speech.status).toMatchObject({
      recognizerProblem: { title },
      audioGoesTo: undefined,
    });

    rig.install('pocketsphinx', 'console.log(JSON.stringify({ b: 0, t: args[0] }))');
    rig.install('whisper-cli', 'console.log("\\n [BLANK_AUDIO]", args.join(" "))');
    expect(await rig.hear()).toBe('single');

    const models = path.join(process.env.HOME, 'whisper.cpp/models');
    writeFolder(models, { 'ggml-large-v3.bin': '', 'ggml-base.en.bin': '' });
    expect(await rig.hear()).toMatch(/^-m \S+ggml-base.en.bin -f \S+wav -l auto -nt$/);
    expect(rig.speech.status.recognizer).toBe('whisper.cpp');
  });

  test.each([
    [{ recognizer: 'whisper' }, 'whisper.cpp has no model'],
    [{ recognizer: 'whisper', whisperModel: import.meta.filename }, 'whisper.cpp is not installed'],
    [{ recognizer: 'pocketsphinx' }, 'pocketsphinx is not installed'],
    [{ recognizer: 'command' }, 'There is no command to recognize speech'],
    [{ recognizer: 'command', recognizerCommand: 'gone -x' }, 'The program gone was not found'],
    [{ recognizer: 'model' }, 'There is no speech model yet'],
  ])('says what %j lacks', async (settings, title) => {
    expect(await problemOf(speechRig(settings).hear())).toMatchObject({
      title,
      settingsPage: 'speech',
    });
  });

  test('passes arguments as typed, and a private 16 kHz file that it then removes', async () => {
    const rig = custom(
      `const file = args[0].slice(5), mode = (name) => (fs.statSync(name).mode & 0o777).toString(8);
       console.log(file, mode(file), mode('.'), fs.readFileSync(file).readUInt32LE(24), args.slice(1).join('+'))`,
      { command: 'hear --in={audio} "two words" $HOME ; *' },
    );
    const [file, ...rest] = (await rig.hear(tone({ rate: 48_000 }))).split(' ');
    expect(rest.join(' ')).toBe('600 700 16000 two words+$HOME+;+*');
    expect(existsSync(path.dirname(file))).toBe(false);
  });

  test('hears nothing in silence or in noise', async () => {
    expect(await custom('console.log("Thank you.")').hear(tone({ hz: 0 }))).toBe('');
    expect(await custom('console.log(" (wind blowing)")').hear()).toBe('');
  });

  test('reports a failure in the program’s own words, and removes the recording', async () => {
    const { title, detail } = await problemOf(
      custom('console.error(args[0]); process.exit(3)').hear(),
    );
    expect(title).toBe('hear failed');
    expect(detail).toMatch(/^It ended with code 3\. \/.*wav$/);
    expect(existsSync(detail.split('. ')[1])).toBe(false);
  });

  test('stops a program that prints without end', async () => {
    const rig = custom('setInterval(() => console.log("a".repeat(2 ** 20)), 1)');
    expect((await problemOf(rig.hear())).detail).toContain('limit of 1 MB');
  });

  test('stops a program that takes too long', async () => {
    const rig = custom('setInterval(() => {}, 1000)', { timeoutMs: 0 });
    expect((await problemOf(rig.hear(tone({ seconds: 0.05 })))).title).toBe('Speech took too long');
  });

  test('ends the program and removes the recording when cancelled', async () => {
    const rig = custom(
      'fs.writeFileSync(__filename + ".json", JSON.stringify([process.pid, args[0]])); setInterval(() => {}, 1000)',
    );
    const stop = new AbortController();
    const heard = rig.hear(tone(), stop.signal);
    const started = () => JSON.parse(readFileSync(path.join(rig.bin, 'hear.json'), 'utf8'));
    const [pid, file] = await vi.waitFor(started, { timeout: 4000 });
    stop.abort(new Error('Interrupted.'));
    await expect(heard).rejects.toThrow('Interrupted.');
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    expect(existsSync(file)).toBe(false);
  });
});
