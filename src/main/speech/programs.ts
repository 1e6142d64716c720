/** The recognizers that are programs, and where to find them. */
import { access, constants, readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { parseArgsStringToArgv } from 'string-argv';
import { userPath } from '../platform/user-path';
import type { Program } from './run-program';
import { speechProblem } from './speech-problem';

/** Gives the folders to look in, as PATH lists them. */
export type SearchPath = () => Promise<string>;

const WHISPER_FOLDERS = ['whisper.cpp/models', '.cache/whisper.cpp', '.local/share/whisper.cpp'];
/** Best first for a spoken question, where a large model keeps the user waiting. */
const WHISPER_SIZES = ['base', 'small', 'tiny', 'large-v3-turbo', 'medium', 'large'];

export async function whisperCpp(
  { whisperModel, language }: { whisperModel: string; language: string },
  searchPath: SearchPath,
): Promise<Program> {
  const model = await findWhisperModel(userPath(whisperModel));
  const found = await findProgram(['whisper-cli', 'whisper-cpp'], searchPath);
  if (!found) {
    throw speechProblem(
      'whisper.cpp is not installed',
      'Install it so that whisper-cli is on your PATH, or choose another recognizer in Settings.',
    );
  }
  return {
    ...found,
    name: 'whisper.cpp',
    args: (audio) => ['-m', model, '-f', audio, '-l', language || 'auto', '-nt'],
  };
}

/** The recording's path takes the place of {audio}, or else comes last. */
export async function customProgram(command: string, searchPath: SearchPath): Promise<Program> {
  const [name, ...words] = parseArgsStringToArgv(command).map(userPath);
  if (!name) {
    throw speechProblem('There is no command to recognize speech', 'Enter one in Settings.');
  }
  const found = await findProgram([name], searchPath);
  if (!found) {
    throw speechProblem(
      `The program ${name} was not found`,
      'Give its full path in Settings, in quotes if it has spaces, and check that it may be run.',
    );
  }
  const args = command.includes('{audio}') ? words : [...words, '{audio}'];
  return {
    ...found,
    name: path.basename(name),
    args: (audio) => args.map((word) => word.replaceAll('{audio}', () => audio)),
  };
}

export async function findProgram(
  names: string[],
  searchPath: SearchPath,
): Promise<Pick<Program, 'file' | 'searchPath'> | undefined> {
  const folders = await searchPath();
  const endings = process.platform === 'win32' ? ['.exe', ''] : [''];
  const files = names.flatMap((name) =>
    path.isAbsolute(name)
      ? name
      : folders
          .split(path.delimiter)
          .filter((folder) => path.isAbsolute(folder))
          .map((folder) => path.join(folder, name)),
  );
  for (const file of files.flatMap((stem) => endings.map((ending) => stem + ending))) {
    if (await isFile(file, constants.X_OK)) return { file, searchPath: folders };
  }
  return undefined;
}

async function findWhisperModel(given: string): Promise<string> {
  if (given && (await isFile(given, constants.R_OK))) return path.resolve(given);
  const folders = given ? [given] : WHISPER_FOLDERS.map((folder) => path.join(homedir(), folder));
  for (const folder of folders) {
    const names = await readdir(folder).catch((): string[] => []);
    const [best] = WHISPER_SIZES.flatMap((size) =>
      names.filter((name) => name.startsWith(`ggml-${size}`) && name.endsWith('.bin')),
    );
    if (best) return path.resolve(folder, best);
  }
  throw speechProblem(
    'whisper.cpp has no model',
    'Enter the path of a model, such as ggml-base.en.bin, in Settings.',
    `There is none at ${folders.join(' or ')}.`,
  );
}

async function isFile(file: string, mode: number): Promise<boolean> {
  try {
    await access(file, mode);
    return (await stat(file)).isFile();
  } catch {
    return false;
  }
}
