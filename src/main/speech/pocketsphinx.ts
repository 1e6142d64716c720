import path from 'node:path';
import { z } from 'zod';
import { tryParseJson } from '../../shared/json';
import { findProgram, type SearchPath } from './programs';
import type { Recognizer } from './recognizer';
import { runProgram, type Program } from './run-program';
import { speechProblem } from './speech-problem';

/** Longer than any command, so a second pass would only cost time. */
const MAX_STEERED_WORDS = 30;
const WAV_HEADER_BYTES = 44;
const jsonLine = z.object({ t: z.string() });

export async function pocketsphinx(searchPath: SearchPath): Promise<Recognizer> {
  const programWith = await findPocketsphinx(searchPath);
  return {
    name: 'pocketsphinx',
    isWeak: true,
    async recognize(sound, signal, loadSteering) {
      const [heard, steering] = await Promise.all([
        runProgram(programWith([]), sound, signal),
        loadSteering?.(),
      ]);
      const words = heard.split(/\s+/).filter(Boolean);
      const free = words.join(' ');
      if (!steering || words.length === 0 || words.length > MAX_STEERED_WORDS) return free;
      const program = programWith(['-lm', 'phrases.lm']);
      const files = { ...program.files, 'phrases.lm': steering.model.withRival(free) };
      return steering.choose(free, (await runProgram({ ...program, files }, sound, signal)).trim());
    },
  };
}

async function findPocketsphinx(searchPath: SearchPath): Promise<(more: string[]) => Program> {
  const found = await findProgram(['pocketsphinx_continuous', 'pocketsphinx'], searchPath);
  if (!found) {
    throw speechProblem(
      'pocketsphinx is not installed',
      'Install it with its English model, or choose another recognizer in Settings.',
    );
  }
  const name = 'pocketsphinx';
  if (!path.basename(found.file).includes('continuous')) {
    // Version 5 has one program, which prints JSON.
    return (more) => ({
      ...found,
      name,
      args: (audio) => [...more, 'single', audio],
      read: (output) => jsonLine.safeParse(tryParseJson(output)).data?.t ?? output,
    });
  }
  // This one measures the whole recording first. The other is still adapting when a command is over.
  const batch = await findProgram(['pocketsphinx_batch'], searchPath);
  if (!batch) return (more) => ({ ...found, name, args: (audio) => [...more, '-infile', audio] });
  return (more) => ({
    ...batch,
    name,
    files: { 'recordings.txt': 'speech\n' },
    args: () => [
      ...more,
      ...['-adcin', 'yes', '-adchdr', `${WAV_HEADER_BYTES}`, '-cepdir', '.', '-cepext', '.wav'],
      ...['-ctl', 'recordings.txt', '-hyp', 'heard.txt'],
    ],
    outputFile: 'heard.txt',
    // The line ends with the recording's name and a score, in brackets.
    read: (output) => output.replace(/\([^()]*\)\s*$/, ''),
  });
}
