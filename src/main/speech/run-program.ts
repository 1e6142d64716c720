import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Sound } from '../../shared/speech/sound';
import { lowerPriority } from '../platform/low-priority';
import { padded } from './samples';
import { speechProblem } from './speech-problem';
import { writeWav } from './wav';

export interface Program {
  name: string;
  file: string;
  /** Its PATH, since it may be a script that starts others. */
  searchPath: string;
  args: (audioFile: string) => string[];
  /** By name: what it needs in its folder beside the recording, which is speech.wav. */
  files?: Record<string, string>;
  /** Where in that folder it writes the words, if it does not print them. */
  outputFile?: string;
  /** Takes the words from its output, when that holds more. */
  read?: (output: string) => string;
}

const MAX_OUTPUT_CHARS = 2 ** 20;
const LOG_CHARS = 2000;
/** Some versions of whisper.cpp ignore a recording of under a second, such as a plain "yes". */
const MARGIN_SECONDS = 0.5;

/** The recording is on disk only meanwhile, in a folder that no other user can open. */
export async function runProgram(
  program: Program,
  sound: Sound,
  signal: AbortSignal,
): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), 'sayso-speech-'));
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  // Quitting does not wait for the program to end.
  process.once('exit', remove);
  try {
    const audio = path.join(folder, 'speech.wav');
    await writeFile(audio, writeWav(padded(sound, MARGIN_SECONDS, MARGIN_SECONDS)), {
      mode: 0o600,
    });
    for (const [name, content] of Object.entries(program.files ?? {})) {
      await writeFile(path.join(folder, name), content);
    }
    const printed = stripVTControlCharacters(await outputOf(program, audio, signal));
    const { outputFile } = program;
    const output = outputFile ? await readFile(path.join(folder, outputFile), 'utf8') : printed;
    return program.read?.(output) ?? output;
  } finally {
    process.off('exit', remove);
    remove();
  }
}

function outputOf(program: Program, audio: string, signal: AbortSignal): Promise<string> {
  signal.throwIfAborted();
  const hasGroups = process.platform !== 'win32';
  const child = spawn(program.file, program.args(audio), {
    // Whatever it writes beside the recording is removed with it.
    cwd: path.dirname(audio),
    env: { ...process.env, PATH: program.searchPath },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: hasGroups,
    windowsHide: true,
  });
  if (child.pid) lowerPriority(child.pid);
  let [output, log] = ['', ''];
  let failure: string | undefined;

  const kill = (): void => {
    try {
      // The whole group, or a script's children would run on.
      if (hasGroups && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill();
    } catch {
      // It has ended already.
    }
    child.stdout.destroy();
    child.stderr.destroy();
  };
  signal.addEventListener('abort', kill);
  child.on('error', ({ message }) => (failure = `It could not be started (${message}).`));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    log = (log + text).slice(-LOG_CHARS);
  });
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    output += text;
    if (output.length <= MAX_OUTPUT_CHARS) return;
    failure = 'It printed more than the limit of 1 MB.';
    kill();
  });

  return new Promise((resolve, reject) => {
    child.on('close', (code, killedBy) => {
      signal.removeEventListener('abort', kill);
      if (signal.aborted) return reject(signal.reason as Error);
      if (code === 0 && !failure) return resolve(output);
      const lastWords = stripVTControlCharacters(log).trim().split('\n').slice(-3).join(' ');
      reject(
        speechProblem(
          `${program.name} failed`,
          'Check that it and its model are installed, or choose another recognizer in Settings.',
          failure ?? `It ended with ${killedBy ?? `code ${String(code)}`}. ${lastWords}`.trim(),
        ),
      );
    });
  });
}
