import type { Problem } from '../../shared/problems';
import { Microphone } from './microphone';
import { Relay } from './relay';

/** Opens the microphone only to measure it: this relay leads nowhere. Returns the way to stop. */
export function watchLevel(
  device: string,
  onLevel: (level: number) => void,
  onProblem: (problem: Problem) => void,
): () => void {
  const microphone = new Microphone(() => device);
  microphone.failed.listen(onProblem);
  const started = Relay.create().then((relay) => {
    microphone.changed.listen((stream) => relay.listenTo(stream));
    relay.level.listen(onLevel);
    relay.command('stream');
    relay.command('flow');
    relay.setRunning(true);
    microphone.open(false);
    return relay;
  });
  return () => {
    void started.then((relay) => {
      microphone.close();
      relay.close();
    });
  };
}
