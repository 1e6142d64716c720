import { instructionsFor } from '../../shared/conversation/instructions';
import { TALK_MODES } from '../../shared/conversation/talk-modes';
import type { SessionPlan } from '../../shared/ipc/realtime';
import type { Settings } from '../../shared/settings/settings';
import type { Memory } from '../../shared/tools/memory';
import type { ToolInfo } from '../../shared/tools/tool-call';
import { languageHint } from '../net/language-hint';

/** What main needs in order to open a session for a renderer. */
export interface SessionAccess {
  settings: () => Settings;
  apiKey: () => Promise<string | undefined>;
  plan: (tools?: ToolInfo[]) => SessionPlan;
  /** Throws when no session may be opened. */
  check?: () => void;
}

/** The session that these settings and tools ask for. A change in `access` ends the session. */
export function planSession(
  settings: Settings,
  tools: ToolInfo[],
  access: unknown,
  memories?: Memory[],
): SessionPlan {
  const { provider, baseUrl, callsPath, model, voice, language, transcriptionModel } = settings;
  const hint = languageHint(language, transcriptionModel, provider !== 'self-hosted');
  const transcription = { model: transcriptionModel, ...hint };

  return {
    // An update is partial and cannot unset a field, so the transcription is fixed for a session too.
    identity: JSON.stringify([
      provider,
      baseUrl,
      callsPath,
      settings.transport,
      access,
      model,
      voice,
      transcription,
    ]),
    session: {
      type: 'realtime',
      model,
      instructions: instructionsFor(settings, memories),
      output_modalities: [settings.muted ? 'text' : 'audio'],
      tools: tools
        .filter(({ enabled }) => enabled)
        .map(({ name, description, parameters }) => ({
          type: 'function',
          name,
          description,
          parameters,
        })),
      tool_choice: 'auto',
      audio: {
        input: {
          // The service only finds the turns. The response gate asks for the replies.
          turn_detection: TALK_MODES[settings.talkMode].streams
            ? { type: 'server_vad', create_response: false, interrupt_response: true }
            : null,
          noise_reduction:
            settings.noiseReduction === 'off' ? null : { type: settings.noiseReduction },
          ...(transcriptionModel ? { transcription } : {}),
        },
        output: { voice },
      },
    },
  };
}
