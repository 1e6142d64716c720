import { readFileSync } from 'node:fs';
import path from 'node:path';

/**
 * 10 ms at the rate that Linux's sound server has by default, which is the rate Chromium plays at.
 * Any other length puts a further buffer after WebRTC's, and a reply then stops about 7 ms later.
 */
export function audioBufferFrames(env: NodeJS.ProcessEnv, processes = '/proc'): number {
  const rate = soundServer(env, processes) === 'pulseaudio' ? 44_100 : 48_000;
  return rate / 100;
}

/** PipeWire keeps this file too, when it stands in for PulseAudio. */
function soundServer({ XDG_RUNTIME_DIR }: NodeJS.ProcessEnv, processes: string): string {
  if (!XDG_RUNTIME_DIR) return '';
  const read = (...parts: string[]): string => readFileSync(path.join(...parts), 'utf8').trim();
  try {
    return read(processes, read(XDG_RUNTIME_DIR, 'pulse', 'pid'), 'comm');
  } catch {
    return '';
  }
}
