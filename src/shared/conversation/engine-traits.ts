/** What each way of answering can do. The rest of Sayso asks this, and compares no names. */
export interface EngineTraits {
  engine: 'realtime' | 'pipeline';
  /** Tells the pipeline's answerers apart. */
  answerer?: 'model' | 'commands';
  /** For the window's badge, when no model is named. */
  title: string;
  /** It holds a session open with a service, which hears and speaks by itself. */
  hasSession: boolean;
  /** It needs the recognizer and the voice that are chosen in Settings. */
  usesSpeechSettings: boolean;
  /** The conversation goes to the model server that is chosen in Settings. */
  usesModelServer: boolean;
  /** It understands a fixed set of requests, and nothing else. */
  knowsOnlyCommands: boolean;
}

const pipeline = { engine: 'pipeline', hasSession: false, usesSpeechSettings: true } as const;

export const ENGINE_TRAITS = {
  realtime: {
    engine: 'realtime',
    title: 'Live voice',
    hasSession: true,
    usesSpeechSettings: false,
    usesModelServer: false,
    knowsOnlyCommands: false,
  },
  model: {
    ...pipeline,
    answerer: 'model',
    title: 'Language model',
    usesModelServer: true,
    knowsOnlyCommands: false,
  },
  commands: {
    ...pipeline,
    answerer: 'commands',
    title: 'Built-in commands',
    usesModelServer: false,
    knowsOnlyCommands: true,
  },
} satisfies Record<string, EngineTraits>;

export type Answering = keyof typeof ENGINE_TRAITS;
