import type { EngineTraits } from '../../shared/conversation/engine-traits';
import { CAPTURE_RATE } from '../../shared/speech/sound';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Capture } from '../capture/capture';
import type { Microphone } from '../capture/microphone';
import type { Engine } from '../conversation/engine';
import type { Transcript } from '../conversation/transcript';
import { dictation } from '../dictation/dictation';
import { logEvent } from '../event-log/event-store';
import type { Speaker } from '../playback/speaker';
import { StreamPlayer } from '../playback/stream-player';
import { MutableVoice } from './pipeline/mutable-voice';
import { PipelineEngine } from './pipeline/pipeline-engine';
import { chosenVoice, systemVoice } from './pipeline/voices';
import { RealtimeEngine } from './realtime/realtime-engine';
import { SocketConnection } from './realtime/socket-connection';
import { Transports } from './realtime/transports';
import { WebRtcConnection } from './realtime/webrtc-connection';

interface Parts {
  capture: Capture;
  microphone: Microphone;
  speaker: Speaker;
  transcript: Transcript;
  isPastFirstRun: () => boolean;
  firstRunChanged: (listener: () => void) => void;
}

const ENGINES: Record<EngineTraits['engine'], (parts: Parts) => Engine> = {
  realtime: startRealtime,
  pipeline: startPipeline,
};

/** Wires each engine, on first use, to the devices and to main. Gives the way to ask which should answer now. */
export function startEngines(parts: Parts): () => Engine {
  const started = new Map<EngineTraits['engine'], Engine>();
  return () => {
    const name = useApp.getState().traits.engine;
    const engine = started.get(name) ?? ENGINES[name](parts);
    started.set(name, engine);
    return engine;
  };
}

function startRealtime({ capture, microphone, speaker, transcript }: Parts): Engine {
  const media = {
    bridge,
    log: logEvent,
    // Making a peer holds up the microphone by tens of milliseconds, and those are a first word's.
    mayStart: () => microphone.headStart(),
    play: (stream: MediaStream | null) => speaker.play(stream),
    onLag: (ms: number) => capture.command({ type: 'lag', ms }),
  };
  const transports = new Transports({
    settings: () => useApp.getState().settings,
    webRtc: (listener, onBlocked) =>
      new WebRtcConnection({ ...media, outgoing: capture.stream, onBlocked }, listener),
    socket: (listener) =>
      new SocketConnection(
        { bridge, log: logEvent, player: new StreamPlayer(speaker, CAPTURE_RATE) },
        listener,
      ),
  });
  const engine = new RealtimeEngine({
    plan: useApp.getState().sessionPlan,
    transports,
    tools: {
      run: (call) => bridge.runTool({ ...call, userWords: transcript.userWords }),
      cancel: bridge.cancelTool,
      describe: (name) => useApp.getState().tools.find((tool) => tool.name === name),
    },
    transcript,
    setMuted: (muted) => speaker.setMuted(muted),
    count(usage) {
      transcript.add({ kind: 'usage', id: crypto.randomUUID(), ...usage });
      void bridge.countUsage(usage);
    },
  });
  // The session is asked for text only, and this silences what is already on its way.
  followMute((isMuted) => speaker.setSilenced(isMuted));
  useApp.subscribe(({ sessionPlan }) => engine.configure(sessionPlan));
  bridge.onToolRequest(({ id, endpoint }) => transcript.update('tool', id, { endpoint }));
  return engine;
}

function startPipeline(parts: Parts): Engine {
  const { microphone, speaker, transcript, isPastFirstRun, firstRunChanged } = parts;
  const settings = () => useApp.getState().settings;
  // The first request for the system's voices only starts their loading.
  systemVoice(settings());
  const voice = new MutableVoice(chosenVoice(bridge, speaker, settings));
  followMute((isMuted) => voice.setMuted(isMuted));
  const engine = new PipelineEngine({
    port: bridge,
    voice: voice.speak,
    transcript,
    log: logEvent,
    warmUp() {
      void microphone.opened.then(() => {
        speaker.wake();
        return bridge.warmSpeech();
      });
    },
  });
  // The first loading keeps the cores busy for a second, which the first answer should not wait for.
  let warmedFor: string | undefined;
  const warmAhead = (): void => {
    const { answerer } = useApp.getState().traits;
    if (!answerer || warmedFor === answerer || !isPastFirstRun()) return;
    warmedFor = answerer;
    void Promise.all([bridge.warmAnswerer(), bridge.warmSpeech()]);
  };
  useApp.subscribe(warmAhead);
  firstRunChanged(warmAhead);
  bridge.onAnswer((event) => engine.receive(event));
  return engine;
}

/** A reply that began aloud during a dictation would be written down with it. */
function followMute(apply: (isMuted: boolean) => void): void {
  const follow = (): void => apply(useApp.getState().settings.muted || dictation.isRecording);
  follow();
  for (const source of [useApp, dictation.store]) source.subscribe(follow);
}
