const LOOK_EVERY_MS = 500;

/** Calls `onEnd` once the launcher that started Sayso has ended, however that came about. */
export function watchLauncher(onEnd: () => void): void {
  // The npm launcher holds a channel open.
  if (process.send) process.once('disconnect', onEnd);

  // Sayso.com gives its process id.
  const pid = Number(process.env.SAYSO_LAUNCHER);
  delete process.env.SAYSO_LAUNCHER;
  if (!(pid > 0)) return;
  const timer = setInterval(() => {
    try {
      process.kill(pid, 0);
    } catch {
      clearInterval(timer);
      onEnd();
    }
  }, LOOK_EVERY_MS).unref();
}
