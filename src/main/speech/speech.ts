import { isDeepStrictEqual } from 'node:util';
import type { SpeechStatus } from '../../shared/ipc/speech';
import {
  messageOf,
  problem,
  ProblemError,
  problemFrom,
  type ProblemKind,
} from '../../shared/problems';
import { secretsInUse } from '../../shared/settings/secrets';
import { MAX_SPOKEN_CHARS, SPEECH_TIMEOUT_MS } from '../../shared/settings/speech';
import { Signal } from '../../shared/signal';
import { joinSamples } from '../../shared/speech/join-samples';
import type { Sound } from '../../shared/speech/sound';
import { hasWords, inPieces } from '../../shared/speech/text-pieces';
import { searchPath as terminalPath } from '../platform/search-path';
import type { Services } from '../services';
import { moonshineBase } from './downloadable-model';
import { speakAtEndpoint } from './endpoints';
import { textForFlite } from './flite-text';
import { IdleWorker } from './idle-worker';
import { ModelDownload } from './model-download';
import type { LoadSteering, Recognizer } from './recognizer';
import { chooseRecognizer, modelIn, RECOGNIZER_RATE, type RecognizerSources } from './recognizers';
import { isSilent, resample } from './samples';
import { speechProblem } from './speech-problem';
import { checkLength } from './wav';

/** About 40 seconds of speech, which fits in one reply from a server. */
const PIECE_CHARS = 600;
/** What recognizers write for a sound that is not speech, such as [BLANK_AUDIO] or (wind). */
const NOISES = /\[[^\]]*\]|<\|?\w+\|?>|^\s*\([^)]*\)\s*$/g;

/** Speech to text and text to speech, by whatever the settings choose. */
export class Speech {
  readonly changed = new Signal();
  readonly download: ModelDownload;
  /** Two processes, so that a model that is slow or crashes does not silence the voice. */
  private readonly voice: IdleWorker;
  private readonly sources: RecognizerSources;
  private readonly closed = new AbortController();
  private readonly timeoutMs: number;
  private found: Pick<SpeechStatus, 'recognizer' | 'isRecognizerWeak' | 'recognizerProblem'> = {};
  private looks = 0;

  constructor(
    private readonly services: Services,
    {
      searchPath = terminalPath,
      model = moonshineBase(process.env),
      timeoutMs = SPEECH_TIMEOUT_MS,
    } = {},
  ) {
    const worker = new IdleWorker(services.startWorker);
    this.timeoutMs = timeoutMs;
    this.voice = new IdleWorker(services.startWorker);
    this.download = new ModelDownload(services, model, async (folder, signal) => {
      const trial = new IdleWorker(services.startWorker);
      try {
        const { load } = await modelIn(folder, '', trial);
        await this.within(0, signal, load);
      } finally {
        trial.stop();
      }
    });
    this.sources = { services, worker, download: this.download, searchPath };
    this.download.changed.listen(() => {
      if (this.download.status.state === 'ready') this.follow();
      this.changed.emit();
    });
  }

  get status(): SpeechStatus {
    const settings = this.services.settings();
    const { recognizer, transcriptionUrl, speaker, speechUrl } = settings;
    const service = secretsInUse(settings).get('apiKey');
    return {
      ...this.found,
      audioGoesTo: recognizer === 'endpoint' ? transcriptionUrl || service : undefined,
      textGoesTo: speaker === 'endpoint' ? speechUrl || service : undefined,
      download: this.download.status,
    };
  }

  /** Called by the app, not the CLI: at start-up, and on every change of settings or secrets. */
  follow(): void {
    void Promise.allSettled([this.recognizer()]);
  }

  /** Loads the model and the bundled voice ahead of need. What fails here is reported on use. */
  warmUp(): void {
    const { signal } = this.closed;
    const { speaker, bundledVoice } = this.services.settings();
    this.warmRecognizer();
    void Promise.allSettled([
      speaker !== 'endpoint' && this.voice.run((remote) => remote.warm(bundledVoice), signal),
    ]);
  }

  warmRecognizer(): void {
    void Promise.allSettled([this.recognizer().then(({ load }) => load?.(this.closed.signal))]);
  }

  /** Empty when nothing was recognized. Rejects with a ProblemError, or with the signal's reason. */
  transcribe(sound: Sound, signal: AbortSignal, steering?: LoadSteering): Promise<string> {
    return this.explained('not-transcribed', signal, async () => {
      const seconds = sound.samples.length / sound.rate;
      checkLength(seconds);
      const { recognize } = await this.recognizer();
      if (isSilent(sound.samples)) return '';
      const prepared = await resample(sound, RECOGNIZER_RATE);
      const heard = await this.within(2000 * seconds, signal, (stop) =>
        recognize(prepared, stop, steering),
      );
      const words = heard.replace(NOISES, ' ').replace(/\s+/g, ' ').trim();
      return hasWords(words) ? words : '';
    });
  }

  /** Takes plain text, and gives no samples when it has no words. Rejects as `transcribe` does. */
  synthesize(text: string, signal: AbortSignal): Promise<Sound> {
    return this.explained('not-spoken', signal, async () => {
      if (text.length > MAX_SPOKEN_CHARS) {
        const limit = MAX_SPOKEN_CHARS.toLocaleString('en');
        throw speechProblem('That is too long to speak', `Keep it under ${limit} characters.`);
      }
      const { speaker, bundledVoice } = this.services.settings();
      const isRemote = speaker === 'endpoint';
      const speak = (piece: string, stop: AbortSignal): Promise<Sound> =>
        isRemote
          ? speakAtEndpoint(this.services, piece, stop)
          : this.voice.run((remote) => remote.speak(piece, bundledVoice), stop);

      const sounds: Sound[] = [];
      for (const piece of inPieces(isRemote ? text : textForFlite(text), PIECE_CHARS)) {
        if (hasWords(piece))
          sounds.push(await this.within(0, signal, (stop) => speak(piece, stop)));
      }
      const samples = joinSamples(sounds.map((sound) => sound.samples));
      return { samples, rate: sounds[0]?.rate ?? RECOGNIZER_RATE };
    });
  }

  close(): void {
    this.closed.abort();
    this.download.cancel();
    this.voice.stop();
    this.sources.worker.stop();
  }

  /** Looks anew each time, so that a program or a model is picked up as soon as it is there. */
  private async recognizer(): Promise<Recognizer> {
    const look = ++this.looks;
    const show = (found: Speech['found']): void => {
      if (look !== this.looks || isDeepStrictEqual(found, this.found)) return;
      this.found = found;
      this.changed.emit();
    };
    try {
      this.download.refresh();
      const recognizer = await chooseRecognizer(this.sources);
      show({ recognizer: recognizer.name, isRecognizerWeak: recognizer.isWeak });
      return recognizer;
    } catch (error) {
      show({ recognizerProblem: problemFrom(error, 'not-transcribed') });
      throw error;
    }
  }

  /** Runs `work` against the clock, with `extraMs` more than usual. */
  private async within<Value>(
    extraMs: number,
    signal: AbortSignal,
    work: (stop: AbortSignal) => Promise<Value>,
  ): Promise<Value> {
    const limitMs = this.timeoutMs + extraMs;
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(new DOMException('', 'TimeoutError')), limitMs);
    try {
      return await work(AbortSignal.any([signal, this.closed.signal, late.signal]));
    } catch (error) {
      if (!late.signal.aborted) throw error;
      throw speechProblem(
        'Speech took too long',
        'Try again, or choose a faster recognizer or voice in Settings.',
        `There was no result after ${Math.round(limitMs / 1000)} seconds.`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  private async explained<Value>(
    fallback: ProblemKind,
    signal: AbortSignal,
    work: () => Promise<Value>,
  ): Promise<Value> {
    try {
      return await work();
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof ProblemError) throw error;
      throw new ProblemError(problem(fallback, this.services.redact(messageOf(error))));
    }
  }
}
