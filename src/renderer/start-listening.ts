import { bridge } from './bridge';
import { Capture } from './capture/capture';
import { Microphone } from './capture/microphone';

/** The audio service has to start too, which takes longer than a usual opening. */
const OPENING_MS = 1000;

export interface Listening {
  capture: Capture;
  microphone: Microphone;
}

/**
 * The page's first work. If the key was pressed during the launch, someone is speaking already, so
 * this opens the microphone before the rest loads. The capture keeps the sound for the conversation.
 */
export async function startListening(): Promise<Listening> {
  const press = await bridge.pressAtLaunch();
  const microphone = new Microphone(() => press?.microphone ?? '');
  if (press) microphone.open(press.streams);
  const capture = new Capture(bridge.detectSpeech);
  microphone.changed.listen((stream) => capture.listenTo(stream));
  if (press) await microphone.headStart(OPENING_MS);
  // This starts Chromium's audio service, which the first opening of the microphone would wait for.
  else void new AudioContext().close();
  return { capture, microphone };
}
