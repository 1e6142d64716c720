import type { Probes } from '../../shared/ipc/doctor';
import type { Problem } from '../../shared/problems';
import { peakOf } from '../../shared/speech/sound';
import { findDevice, listDevices } from '../capture/devices';
import { Microphone } from '../capture/microphone';
import { chimes } from '../playback/chimes';
import { Speaker } from '../playback/speaker';

const LISTEN_SECONDS = 1;

let peer: RTCPeerConnection | undefined;
let channel: RTCDataChannel | undefined;

const probes: Probes = {
  async microphone(label) {
    const microphone = new Microphone(() => label);
    const opened = await new Promise<MediaStream | Problem>((resolve) => {
      microphone.changed.listen((stream) => stream && resolve(stream));
      microphone.failed.listen(resolve);
      microphone.open(false);
    });
    if (!(opened instanceof MediaStream)) return { problem: opened };
    try {
      const isChosen = label === '' || (await findDevice('audioinput', label)) !== '';
      return { name: microphone.name, isChosen, peak: await loudestIn(opened) };
    } finally {
      microphone.close();
    }
  },

  async speakers(label) {
    // With no device Chromium plays to nothing, and reports no fault.
    const devices = await listDevices('audiooutput');
    if (devices.length === 0) {
      const advice = 'Plug some in, and check that the system’s sound service is running.';
      return { problem: { title: 'No speakers were found', advice } };
    }
    const speaker = new Speaker(() => label);
    await speaker.route();
    await speaker.sound(chimes.test());
    const isThere = (await findDevice('audiooutput', label)) !== '';
    return { name: isThere ? label : 'the default output', isChosen: isThere || label === '' };
  },

  async offer() {
    peer = new RTCPeerConnection();
    peer.addTransceiver('audio');
    channel = peer.createDataChannel('oai-events');
    await peer.setLocalDescription();
    return peer.localDescription?.sdp ?? '';
  },

  async connect(sdp) {
    const outcome = new Promise<boolean>((resolve) => {
      channel?.addEventListener('open', () => resolve(true));
      peer?.addEventListener('connectionstatechange', () => {
        if (peer?.connectionState === 'failed') resolve(false);
      });
    });
    await peer?.setRemoteDescription({ type: 'answer', sdp });
    return outcome;
  },
};

/** Counted in recorded sound and not by the clock, so a device that delivers nothing is found out. */
async function loudestIn(stream: MediaStream): Promise<number> {
  const [track] = stream.getAudioTracks();
  if (!track) return 0;
  const reader = new MediaStreamTrackProcessor({ track, maxBufferSize: 200 }).readable.getReader();
  let peak = 0;
  for (let seconds = 0; seconds < LISTEN_SECONDS;) {
    const { value: data } = await reader.read();
    if (!data) break;
    const samples = new Float32Array(data.numberOfFrames);
    data.copyTo(samples, { planeIndex: 0, format: 'f32-planar' });
    peak = Math.max(peak, peakOf(samples));
    seconds += data.numberOfFrames / data.sampleRate;
    data.close();
  }
  return peak;
}

Object.assign(window, { probes });
