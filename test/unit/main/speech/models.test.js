import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readModelFolder } from '../../../../src/main/speech/model-folder';
import { scratchFolder } from '../../../support/services-rig.js';
import { problemOf, speechRig, tone } from '../../../support/speech-rig.js';
import { serve } from '../../../support/toolbox-rig.js';
import { toyModelFiles, writeFolder } from '../../../support/toy-model.js';

const TOY = toyModelFiles('good morning');
const folderOf = (names, metadata = '') =>
  writeFolder(
    scratchFolder(),
    Object.fromEntries(names.split(' ').map((name) => [name, metadata])),
  );

describe('a model in a folder', () => {
  const trio = 'encoder-epoch-99.onnx decoder-epoch-99.onnx joiner-epoch-99.onnx tokens.txt';

  test.each([
    ['encoder_model.ort decoder_model_merged.ort tokens.txt', '', 'moonshine', false],
    [
      'tiny.en-encoder.onnx tiny.en-decoder.onnx tiny.en-tokens.txt',
      'whisper-tiny',
      'whisper',
      false,
    ],
    [trio, 'zipformer2', 'transducer', false],
    [trio, 'zipformer2 decode_chunk_len', 'transducer', true],
    ['encoder.onnx decoder.onnx tokens.txt', 'EncDecMultiTaskModel', 'canary', false],
    ['model.int8.onnx tokens.txt', 'sense_voice_ctc', 'senseVoice', false],
    ['model.onnx tokens.txt', 'paraformer', 'paraformer', false],
    ['model.onnx tokens.txt', 'EncDecCTCModelBPE', 'nemoCtc', false],
  ])('knows %s (%s)', async (names, metadata, key, isStreaming) => {
    const model = await readModelFolder(folderOf(names, metadata), '');
    expect([Object.keys(model.config), model.isStreaming]).toEqual([[key, 'tokens'], isStreaming]);
  });

  test('prefers 8-bit files, and passes the language on', async () => {
    const names =
      'a-encoder.onnx a-encoder.int8.onnx ._a-encoder.int8.onnx a-decoder.onnx tokens.txt';
    const { whisper } = (await readModelFolder(folderOf(names, 'whisper'), 'de')).config;
    expect([path.basename(whisper.encoder), whisper.language]).toEqual([
      'a-encoder.int8.onnx',
      'de',
    ]);
  });

  test.each([
    ['model.onnx', 'has no tokens.txt'],
    ['preprocess.onnx tokens.txt', 'has no encode.onnx'],
    ['encoder.onnx decoder.onnx tokens.txt', 'has no joiner.onnx'],
    ['model.onnx tokens.txt', 'of another kind'],
  ])('says what %s lacks', async (names, lack) => {
    const rig = speechRig({ recognizerFolder: folderOf(names) });
    expect((await problemOf(rig.hear())).detail).toContain(lack);
  });

  test('runs in sherpa-onnx, a part at a time when the recording is long', async () => {
    const rig = speechRig({ recognizerFolder: `"${writeFolder(scratchFolder(), TOY)}"` });
    expect(await rig.hear()).toBe('good morning');
    expect(await rig.hear(tone({ seconds: 35 }))).toBe('good morning good morning');
    expect(rig.speech.status.recognizer).toBe('Moonshine model');
  });
});

describe('the download', () => {
  const ENCODER = 'encode.int8.onnx';

  /** `answer(name)` may give a reply in place of the file. */
  async function downloadRig({ answer = () => undefined, extraBytes = 0, ...options } = {}) {
    const { origin, requests } = await serve(({ url, headers }) => {
      const name = path.basename(url.pathname);
      if (!url.pathname.startsWith('/cdn'))
        return { status: 302, headers: { location: `/cdn/${name}` } };
      const from = Number(/\d+/.exec(headers.range ?? '') ?? 0);
      return answer(name) ?? { status: from ? 206 : 200, body: TOY[name].subarray(from) };
    });
    const files = Object.entries(TOY).map(([name, content]) => ({
      name,
      bytes: content.length + extraBytes,
      sha256: createHash('sha256').update(content).digest('hex'),
    }));
    const model = { name: 'Toy', id: 'toy', baseUrl: origin, files };
    const rig = speechRig({}, { model, ...options });
    const fetched = () =>
      requests
        .splice(0)
        .flatMap(({ url, headers }) =>
          url.pathname.startsWith('/cdn')
            ? `${url.pathname.slice(5)} ${headers.range ?? ''}`.trim()
            : [],
        );
    return Object.assign(rig, { model, fetched, download: rig.speech.download });
  }
  const once = (reply) => {
    const replies = [reply];
    return (name) => (name === ENCODER ? replies.pop() : undefined);
  };

  test('starts only when asked, is tried out, and is then the recognizer', async () => {
    const rig = await downloadRig();
    const states = new Set();
    rig.speech.changed.listen(() => states.add(rig.speech.status.download.state));
    await problemOf(rig.hear());
    expect(rig.fetched()).toEqual([]);

    await Promise.all([rig.download.start(), rig.download.start()]);
    expect(rig.fetched()).toEqual(Object.keys(TOY));
    expect([...states]).toEqual(['absent', 'downloading', 'verifying', 'ready']);
    await expect.poll(() => rig.speech.status.recognizer).toBe('Toy');
    expect(await rig.hear()).toBe('good morning');

    rmSync(rig.download.folder, { recursive: true });
    await problemOf(rig.hear());
    expect(rig.download.status).toMatchObject({ state: 'absent', receivedBytes: 0 });
  });

  test('resumes where it stopped, even after a restart', async () => {
    const rig = await downloadRig({ answer: once({ body: TOY[ENCODER].subarray(0, 20) }) });
    await rig.download.start();
    expect(rig.download.status.problem.title).toBe('The download stopped');
    expect(existsSync(rig.download.folder)).toBe(false);
    rig.fetched();

    const { download } = speechRig({}, { model: rig.model, profile: rig.profile }).speech;
    expect(download.status.receivedBytes).toBe(TOY['preprocess.onnx'].length + 20);
    await download.start();
    expect(rig.fetched()[0]).toBe(`${ENCODER} bytes=20-`);
    expect(download.status.state).toBe('ready');
  });

  test('starts a file again when the server ignores the range', async () => {
    const rig = await downloadRig({ answer: (name) => ({ body: TOY[name] }) });
    writeFolder(`${rig.download.folder}.partial`, { [ENCODER]: TOY[ENCODER].subarray(0, 20) });
    await rig.download.start();
    expect(rig.download.status.state).toBe('ready');
  });

  test.each([
    ['checksum', { body: Buffer.alloc(TOY[ENCODER].length) }],
    ['larger than it should be', { body: Buffer.alloc(9000) }],
    ['HTTP 503', { status: 503 }],
    ['a web page', { headers: { 'content-type': 'text/html' }, body: 'Sign in' }],
  ])('reports "%s", and succeeds the next time', async (words, reply) => {
    const rig = await downloadRig({ answer: once(reply) });
    await rig.download.start();
    expect(rig.download.status.problem.detail).toContain(words);
    expect(rig.download.isReady).toBe(false);
    await rig.download.start();
    expect(rig.download.status).toMatchObject({ state: 'ready', problem: undefined });
  });

  test('is cancelled without complaint, and can be started again at once', async () => {
    const rig = await downloadRig({ answer: once(new Promise(() => {})) });
    const first = rig.download.start();
    await expect.poll(rig.fetched).toContain(ENCODER);
    const problems = [];
    rig.speech.changed.listen(() => problems.push(rig.download.status.problem));
    rig.download.cancel();
    await Promise.all([rig.download.start(), first]);
    expect([rig.download.status.state, problems.filter(Boolean)]).toEqual(['ready', []]);
  });

  test('is not used when it does not load', async () => {
    const worker = () => ({ load: () => Promise.reject(new Error('Out of memory')) });
    const { download } = await downloadRig({ worker });
    await download.start();
    expect(download.status.problem.detail).toContain('Out of memory');
    expect(download.isReady).toBe(false);
  });

  test('does not begin when it would not fit on the disk', async () => {
    const rig = await downloadRig({ extraBytes: 2 ** 48 });
    await rig.download.start();
    expect(rig.download.status.problem.title).toBe('There is no room for the speech model');
    expect(rig.fetched()).toEqual([]);
  });
});
