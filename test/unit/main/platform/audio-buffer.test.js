import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { audioBufferFrames } from '../../../../src/main/platform/audio-buffer';
import { scratchFolder } from '../../../support/services-rig.js';

it.each([
  ['PulseAudio', { 'pulse/pid': '812\n', '812/comm': 'pulseaudio\n' }, 441],
  ['PipeWire in its place', { 'pulse/pid': '812\n', '812/comm': 'pipewire-pulse\n' }, 480],
  ['a server that has ended', { 'pulse/pid': '812\n' }, 480],
  ['no server', {}, 480],
])('sizes the audio buffer for %s', (_server, files, frames) => {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.join(folder, path.dirname(name)));
    writeFileSync(path.join(folder, name), text);
  }
  expect(audioBufferFrames({ XDG_RUNTIME_DIR: folder }, folder)).toBe(frames);
});
