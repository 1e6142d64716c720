import { Play, Square } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { MAX_SAY_CHARS } from '../../../shared/limits';
import { problem, ProblemError, problemFrom, type Problem } from '../../../shared/problems';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { Input } from '../fields/controls';

/** `systemVoice` is null for the system's default, and absent when main is to speak. */
export function VoiceTrial({
  systemVoice,
}: {
  systemVoice?: SpeechSynthesisVoice | null;
}): ReactNode {
  const [text, setText] = useState('It is 21 °C and sunny, with a 10% chance of rain.');
  const [playing, setPlaying] = useState<AbortController>();
  const [trouble, setTrouble] = useState<Problem>();
  useEffect(() => () => playing?.abort(), [playing]);

  const play = async (): Promise<void> => {
    const stop = new AbortController();
    const { signal } = stop;
    const words = text.slice(0, MAX_SAY_CHARS);
    setPlaying(stop);
    setTrouble(undefined);
    try {
      if (systemVoice === undefined) await sayThroughMain(words, signal);
      else await sayThroughSystem(words, systemVoice, signal);
    } catch (error) {
      if (!signal.aborted) setTrouble(problemFrom(error, 'not-spoken'));
    }
    setPlaying((now) => (now === stop ? undefined : now));
  };

  return (
    <>
      <form
        className="with-button"
        onSubmit={(event) => {
          event.preventDefault();
          if (playing) setPlaying(undefined);
          else void play();
        }}
      >
        <Input label="Try the voice" value={text} onChange={setText} />
        <button disabled={!playing && text.trim() === ''}>
          {playing ? <Square /> : <Play />} {playing ? 'Stop' : 'Speak'}
        </button>
      </form>
      {trouble && <Banner problem={trouble} onDismiss={() => setTrouble(undefined)} />}
    </>
  );
}

async function sayThroughMain(text: string, signal: AbortSignal): Promise<void> {
  const id = crypto.randomUUID();
  signal.addEventListener('abort', () => void bridge.cancelSpeech(id));
  const result = await bridge.synthesize({ id, text });
  if (!result.ok) throw new ProblemError(result.problem);
  const { samples, rate } = result.value;
  if (signal.aborted || samples.length === 0) return;

  const context = new AudioContext();
  // Closing at the last sample would lose what is still on its way to the speakers.
  const buffer = context.createBuffer(1, samples.length + Math.round(rate / 4), rate);
  buffer.getChannelData(0).set(samples);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(context.destination);
  source.start();
  await new Promise((resolve) => {
    source.onended = resolve;
    signal.addEventListener('abort', resolve);
  });
  await context.close();
}

function sayThroughSystem(
  text: string,
  voice: SpeechSynthesisVoice | null,
  signal: AbortSignal,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const utterance = Object.assign(new SpeechSynthesisUtterance(text), { voice });
    // Cancelling silences every window, so it must not follow an utterance that has ended.
    const cancel = (): void => speechSynthesis.cancel();
    signal.addEventListener('abort', cancel);
    utterance.onend = utterance.onerror = (event: Event) => {
      signal.removeEventListener('abort', cancel);
      if (!(event instanceof SpeechSynthesisErrorEvent)) resolve(event);
      else reject(new ProblemError(problem('not-spoken', event.error)));
    };
    speechSynthesis.speak(utterance);
  });
}
