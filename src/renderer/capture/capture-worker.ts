/** Runs the capture off the page's thread, so that drawing cannot hold up the sound. */
import { BLOCK_MS, CAPTURE_RATE } from '../../shared/speech/sound';
import { BlockCutter } from './block-cutter';
import type { FromWorker, ToWorker } from './messages';
import { TurnCapture } from './turn-capture';

let epoch = 0;
let timer: ReturnType<typeof setInterval> | undefined;
let microphone: ReadableStreamDefaultReader<AudioData> | undefined;
let track: WritableStreamDefaultWriter<AudioData> | undefined;
let writtenBlocks = 0;
let queries = 0;
const awaitedVerdicts = new Map<number, (verdicts?: boolean[]) => void>();

const post = (message: FromWorker): void => postMessage(message);

const capture = new TurnCapture({
  report: (report) => post({ type: 'report', report, epoch }),
  detect: (samples, isStart) =>
    new Promise((resolve) => {
      awaitedVerdicts.set(++queries, resolve);
      post({ type: 'detect', id: queries, samples, isStart });
    }),
  writeTrack(samples) {
    const frame = new AudioData({
      format: 'f32-planar',
      sampleRate: CAPTURE_RATE,
      numberOfChannels: 1,
      numberOfFrames: samples.length,
      timestamp: writtenBlocks++ * BLOCK_MS * 1000,
      data: samples as Float32Array<ArrayBuffer>,
    });
    void track?.write(frame);
  },
});

/** Only while something needs it, since a timer costs power. */
function runTimer(): void {
  if (capture.needsTicks) {
    timer ??= setInterval(() => {
      capture.tick();
      runTimer();
    }, BLOCK_MS);
  } else {
    clearInterval(timer);
    timer = undefined;
  }
}

/** A microphone that has been stopped still gives what it had queued, and then ends. */
async function read(reader: ReadableStreamDefaultReader<AudioData>): Promise<void> {
  const cutter = new BlockCutter((samples, at) => capture.push(samples, at));
  for (;;) {
    const { value: frame } = await reader.read();
    if (!frame) break;
    cutter.push(frame);
    frame.close();
  }
  if (microphone === reader) capture.closeMicrophone();
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  switch (data.type) {
    case 'command':
      epoch = data.epoch;
      capture.command(data.command);
      return runTimer();
    case 'microphone':
      microphone = data.frames.getReader();
      return void read(microphone);
    case 'track':
      track = data.frames.getWriter();
      return;
    case 'verdicts':
      awaitedVerdicts.get(data.id)?.(data.verdicts);
      awaitedVerdicts.delete(data.id);
      return;
  }
};
