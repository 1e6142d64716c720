import { setTimeout as sleep } from 'node:timers/promises';

/** Milliseconds on a clock that all processes on this machine share. */
export const now = () => Number(process.hrtime.bigint()) / 1e6;

export const sleepUntil = (time) => sleep(Math.max(0, time - now()));

/** Resolves with the first truthy value of `condition`. */
export async function until(what, condition, timeoutMs = 20_000) {
  const deadline = now() + timeoutMs;
  for (;;) {
    const value = await condition();
    if (value) return value;
    if (now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(10);
  }
}
