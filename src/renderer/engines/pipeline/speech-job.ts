import type { Bridge } from '../../../shared/ipc/contract';

/** Runs a transcription or a synthesis in main, which is told to stop it if `signal` aborts. */
export function speechJob<Value>(
  port: Pick<Bridge, 'cancelSpeech'>,
  signal: AbortSignal,
  start: (id: string) => Promise<Value>,
): Promise<Value> {
  const id = crypto.randomUUID();
  const cancel = (): void => void port.cancelSpeech(id);
  signal.addEventListener('abort', cancel);
  return start(id).finally(() => signal.removeEventListener('abort', cancel));
}
