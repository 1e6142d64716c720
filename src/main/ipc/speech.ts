import type { Result } from '../../shared/ipc/result';
import type { ProblemKind } from '../../shared/problems';
import { chooseAnswerer } from '../answerers/choose-answerer';
import type { Features } from '../app/features';
import { steeringFor } from '../app/steering';
import { attempt, handle } from './handle';

export function handleSpeech({ services, speech, voiceActivity }: Features): void {
  const running = new Set<{ id: string; stop: AbortController }>();
  const run = async <Value>(
    id: string,
    fallback: ProblemKind,
    work: (signal: AbortSignal) => Promise<Value>,
  ): Promise<Result<Value>> => {
    const job = { id, stop: new AbortController() };
    running.add(job);
    const result = await attempt(() => work(job.stop.signal), fallback);
    running.delete(job);
    return result;
  };

  const steering = async () =>
    steeringFor(await chooseAnswerer(services, () => undefined), services);

  handle('detectSpeech', (query) => voiceActivity.detect(query));
  handle('transcribe', ({ id, sound, isRequest }) =>
    run(id, 'not-transcribed', (signal) =>
      speech.transcribe(sound, signal, isRequest ? steering : undefined),
    ),
  );
  handle('synthesize', ({ id, text }) =>
    run(id, 'not-spoken', (signal) => speech.synthesize(text, signal)),
  );
  handle('cancelSpeech', (id) => {
    for (const job of running) if (job.id === id) job.stop.abort();
  });
  handle('warmSpeech', () => speech.warmUp());
  handle('downloadSpeechModel', () => void speech.download.start());
  handle('cancelSpeechDownload', () => speech.download.cancel());
}
