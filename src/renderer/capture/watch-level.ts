import type { Problem } from '../../shared/problems';
import { bridge } from '../bridge';
import { Capture } from './capture';
import { Microphone } from './microphone';

/** Opens the microphone only to measure it, and sends nothing anywhere. Returns the way to stop. */
export function watchLevel(
  device: string,
  onLevel: (level: number) => void,
  onProblem: (problem: Problem) => void,
  onSpeech?: () => void,
): () => void {
  const microphone = new Microphone(() => device);
  const capture = new Capture(bridge.detectSpeech);
  microphone.failed.listen(onProblem);
  microphone.changed.listen((stream) => capture.listenTo(stream));
  capture.reports.listen((report) => {
    if (report.type === 'level') onLevel(report.level);
    if (report.type === 'speech-started') onSpeech?.();
  });
  capture.command({ type: 'route', intake: 'turns', isReceiving: true });
  capture.command({ type: 'stream', at: Date.now() });
  microphone.open(false);
  return () => {
    microphone.close();
    capture.close();
  };
}
