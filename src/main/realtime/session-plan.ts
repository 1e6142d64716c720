import type { CallPlan } from '../../shared/ipc/contract';
import type { Settings } from '../../shared/settings/settings';
import type { ToolInfo } from '../../shared/tools/tool-call';
import { languageHint } from '../net/language-hint';

/** The session that these settings and tools ask for. A change in `access` ends the call. */
export function planCall(settings: Settings, tools: ToolInfo[], access: unknown): CallPlan {
  const { provider, baseUrl, callsPath, model, voice, language, transcriptionModel } = settings;
  const hint = languageHint(language, transcriptionModel, provider !== 'self-hosted');
  const transcription = { model: transcriptionModel, ...hint };

  return {
    // An update is partial and cannot unset a field, so the transcription is fixed for a call too.
    identity: JSON.stringify([provider, baseUrl, callsPath, access, model, voice, transcription]),
    session: {
      type: 'realtime',
      model,
      instructions: [settings.instructions, languageRule(language)].join('\n\n').trim(),
      output_modalities: ['audio'],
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
          turn_detection:
            settings.talkMode === 'hands-free'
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

function languageRule(code: string): string {
  if (!code) return '';
  const name = new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? code;
  return `Answer in ${name} unless you are asked for another language.`;
}
