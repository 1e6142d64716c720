import { homedir, release } from 'node:os';
import type { AppState } from '../../shared/ipc/app-state';
import { VERSION } from '../version';

/** For a bug report. Addresses are cut to their origins, as a path or a query can hold a token. */
export function diagnosticsReport(
  state: AppState,
  log: string[],
  redact: (text: string) => string,
): string {
  const { settings, hotkey, speech, tools, sources } = state;
  const { electron, chrome, node } = process.versions;
  const listed = (items: string[]): string => items.join(', ') || 'none';
  const facts = {
    Sayso: VERSION,
    Runtime: `Electron ${electron}, Chromium ${chrome}, Node ${node}`,
    System: `${process.platform} ${release()} ${process.arch} ${process.env.XDG_SESSION_TYPE ?? ''}`,
    Answering: `${state.traits.answerer ?? state.traits.engine} (engine: ${settings.engine})`,
    Realtime: `${settings.provider} ${settings.baseUrl} ${settings.model} ${settings.transport}`,
    Responses: `${settings.answerUrl || 'the same service'} ${settings.answerModel}`,
    Speech: `recognizer: ${speech.recognizer ?? speech.recognizerProblem?.title ?? 'not needed so far'}; voice: ${settings.speaker}`,
    'Voice activity': state.voiceActivityError
      ? `by level, since Silero VAD failed: ${state.voiceActivityError}`
      : 'Silero VAD',
    Knowledge: state.knowledge.state,
    Hotkey: `${settings.hotkey}, ${settings.talkMode}, ${hotkey.support} ${hotkey.backEnd ?? ''} ${hotkey.note ?? ''}`,
    Keychain: state.keychainError ?? 'usable',
    Secrets: listed(
      Object.entries(state.secrets).flatMap(([name, status]) =>
        status === 'unset' ? [] : `${name} (${status})`,
      ),
    ),
    Tools: listed(tools.flatMap(({ name, enabled }) => (enabled ? name : []))),
    Servers: listed(sources.map(({ state: how, error }) => `${how}${error ? ` (${error})` : ''}`)),
    Notices: listed(state.notices),
  };
  const lines = Object.entries(facts).map(([name, value]) => `${name}: ${value.trim()}`);
  return redact([...lines, '', 'Recent log:', ...log].join('\n'))
    .replace(/\b(https?:\/\/[^\s/?#]+)[^\s)]*/g, '$1')
    .replaceAll(`${homedir()}/`, '~/')
    .replaceAll(`${homedir()}\\`, '~\\');
}
