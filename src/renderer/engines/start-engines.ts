import type { EngineTraits } from '../../shared/conversation/engine-traits';
import { bridge, useApp } from '../app-state';
import type { Microphone } from '../capture/microphone';
import type { Relay } from '../capture/relay';
import type { Engine } from '../conversation/engine';
import type { Transcript } from '../conversation/transcript';
import { logEvent } from '../event-log/event-store';
import type { Speaker } from '../playback/speaker';
import { PipelineEngine } from './pipeline/pipeline-engine';
import { chosenVoice, systemVoice } from './pipeline/voices';
import { WebRtcConnection } from './realtime/connection';
import { RealtimeEngine } from './realtime/realtime-engine';

interface Parts {
  relay: Relay;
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

function startRealtime({ relay, microphone, speaker, transcript }: Parts): Engine {
  const media = {
    bridge,
    outgoing: relay.stream,
    // Making a peer holds up the microphone by tens of milliseconds, and those are a first word's.
    turnToStart: () => microphone.headStart(),
    play: (stream: MediaStream | null) => speaker.play(stream),
  };
  const engine = new RealtimeEngine({
    plan: useApp.getState().sessionPlan,
    open: (listener) => new WebRtcConnection(media, listener),
    tools: {
      run: bridge.runTool,
      cancel: bridge.cancelTool,
      describe: (name) => useApp.getState().tools.find((tool) => tool.name === name),
    },
    transcript,
    setMuted: (muted) => speaker.setMuted(muted),
    log: logEvent,
    count(usage) {
      transcript.add({ kind: 'usage', id: crypto.randomUUID(), ...usage });
      void bridge.countUsage(usage);
    },
  });
  useApp.subscribe(({ sessionPlan }) => engine.configure(sessionPlan));
  bridge.onToolRequest(({ id, endpoint }) => transcript.update('tool', id, { endpoint }));
  return engine;
}

function startPipeline(parts: Parts): Engine {
  const { relay, microphone, speaker, transcript, isPastFirstRun, firstRunChanged } = parts;
  const settings = () => useApp.getState().settings;
  // The first request for the system's voices only starts their loading.
  systemVoice(settings());
  const engine = new PipelineEngine({
    port: bridge,
    voice: chosenVoice(bridge, speaker, settings),
    transcript,
    isHandsFree: () => settings().talkMode === 'hands-free',
    log: logEvent,
    warmUp() {
      void microphone.opened.then(() => {
        speaker.wake();
        return bridge.warmSpeech();
      });
    },
  });
  const isInUse = (): boolean => useApp.getState().traits.engine === 'pipeline';
  relay.tapped.listen((samples) => engine.hear(samples));
  microphone.changed.listen((stream) =>
    engine.setMicrophoneOpen(stream !== undefined && isInUse()),
  );
  relay.command('tap');
  useApp.subscribe(({ traits }, before) => {
    if (traits.engine !== before.traits.engine) relay.command(isInUse() ? 'tap' : 'untap');
  });
  // The first loading keeps the cores busy for a second, which should not be while someone speaks:
  // on a small machine it leaves gaps in the recording.
  let warmedFor: string | undefined;
  const warmAhead = (): void => {
    const { answerer } = useApp.getState().traits;
    if (!isInUse() || warmedFor === answerer || !isPastFirstRun()) return;
    warmedFor = answerer;
    void Promise.all([bridge.warmAnswerer(), bridge.warmSpeech()]);
  };
  useApp.subscribe(warmAhead);
  firstRunChanged(warmAhead);
  bridge.onAnswer((event) => engine.receive(event));
  return engine;
}
