export interface ForkOptions {
  serviceName: string;
  stdio: ['ignore', 'pipe', 'pipe'];
  execArgv: string[];
}

/** How Electron is to start the worker of this name. */
export function forkOptions(platform: string, name: string): ForkOptions {
  // At each key the macOS hook waits on the main thread's run loop, which a worker runs only when told to.
  const needsRunLoop = platform === 'darwin' && name === 'hook';
  return {
    serviceName: `Sayso ${name}`,
    // On Windows, with no console, piping one stream and inheriting the other ends the main process.
    stdio: ['ignore', 'pipe', 'pipe'],
    execArgv: needsRunLoop ? ['--message-loop-type-ui'] : [],
  };
}
