import { messageOf } from '../../shared/problems';
import { userPath } from '../platform/user-path';
import type { Services } from '../services';
import { transcribeAtEndpoint } from './endpoints';
import type { IdleWorker } from './idle-worker';
import type { ModelDownload } from './model-download';
import { readModelFolder } from './model-folder';
import { pocketsphinx } from './pocketsphinx';
import { customProgram, whisperCpp, type SearchPath } from './programs';
import type { Recognizer } from './recognizer';
import { runProgram, type Program } from './run-program';
import { isSilent, splitAtPauses } from './samples';
import { speechProblem } from './speech-problem';

/** What every recognizer is given. */
export const RECOGNIZER_RATE = 16_000;
/** Whisper drops what follows the first 30 seconds, and the other models need much memory for it. */
const PART_SECONDS = 28;

export interface RecognizerSources {
  services: Services;
  worker: IdleWorker;
  download: ModelDownload;
  searchPath: SearchPath;
}

/** The one that the settings ask for, as things stand now. Rejects with what it lacks. */
export async function chooseRecognizer(sources: RecognizerSources): Promise<Recognizer> {
  const { services, worker, download, searchPath } = sources;
  const settings = services.settings();
  const { recognizer, recognizerFolder, language } = settings;

  if (recognizer === 'endpoint') {
    return {
      name: settings.recognizerModel,
      recognize: (sound, signal) => transcribeAtEndpoint(services, sound, signal),
    };
  }
  if (recognizer === 'command')
    return of(await customProgram(settings.recognizerCommand, searchPath));
  if (recognizer === 'whisper') return of(await whisperCpp(settings, searchPath));
  if (recognizer === 'pocketsphinx') return pocketsphinx(searchPath);

  // A folder that the user named is never passed over in silence.
  if (recognizerFolder) return modelIn(userPath(recognizerFolder), language, worker);
  if (download.isReady) {
    return { ...(await modelIn(download.folder, language, worker)), name: download.status.model };
  }
  if (recognizer === 'model') {
    const advice = 'Download one in Settings, or choose the folder of one that you have.';
    throw speechProblem('There is no speech model yet', advice);
  }
  return whisperCpp(settings, searchPath)
    .then(of, () => pocketsphinx(searchPath))
    .catch(() => {
      throw speechProblem(
        'Nothing is set up to recognize speech',
        'Download the speech model in Settings, or install whisper.cpp or pocketsphinx. You can still type.',
      );
    });
}

export async function modelIn(
  folder: string,
  language: string,
  worker: IdleWorker,
): Promise<Recognizer & Required<Pick<Recognizer, 'load'>>> {
  const model = await readModelFolder(folder, language);
  // A bad model can abort the process, which takes nothing else with it.
  const run: IdleWorker['run'] = (call, signal) =>
    worker.run(call, signal).catch((error: unknown) => {
      signal.throwIfAborted();
      throw speechProblem(
        'The speech model could not be run',
        'Its files may be damaged, or too large for this computer’s memory. Fetch them again, or choose another model in Settings.',
        `${folder}: ${messageOf(error)}`,
      );
    });

  return {
    name: `${model.family} model`,
    load: (signal) => run((remote) => remote.load(model), signal),
    async recognize(sound, signal) {
      const heard: string[] = [];
      for (const samples of splitAtPauses(sound, PART_SECONDS)) {
        if (isSilent(samples)) continue;
        const part = { samples, rate: sound.rate };
        heard.push(await run((remote) => remote.recognize(model, part), signal));
      }
      return heard.join(' ');
    },
  };
}

function of(program: Program): Recognizer {
  return { name: program.name, recognize: (sound, signal) => runProgram(program, sound, signal) };
}
