import path from 'node:path';
import { expect, it } from 'vitest';
import { checkDestination, hearFile } from '../../../../src/main/cli/audio-files';
import { scratchFolder } from '../../../support/services-rig.js';

it('says in words that a recording is not there, or is a folder', async () => {
  const folder = scratchFolder();
  await expect(hearFile({}, path.join(folder, 'a.wav'))).rejects.toThrow('There is no such file.');
  await expect(hearFile({}, folder)).rejects.toThrow('It is a folder.');
});

it('refuses to write speech under another format’s name, or into a missing folder', () => {
  expect(() => checkDestination('answer.MP3')).toThrow('written as WAV');
  expect(() => checkDestination(path.join(scratchFolder(), 'no/a.wav'))).toThrow('no folder');
  expect(() => checkDestination('answer.wav')).not.toThrow();
});
