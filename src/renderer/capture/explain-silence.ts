/** About -100 dBFS. Even the quietest room is louder. */
const DEAD_LEVEL = 1e-5;

/** Blames the microphone for a take with no speech, if its highest level shows that it is at fault. */
export function explainSilence(microphone: string, loudest: number): string | undefined {
  if (loudest > DEAD_LEVEL) return undefined;
  const device = ['', 'Default'].includes(microphone)
    ? 'The default microphone'
    : `“${microphone}”`;
  return `${device} gave only silence: is it muted?`;
}
