import type { SettingsPage } from './settings/pages';

/** Something that stopped a turn, in words for the user, with the way out. */
export interface Problem {
  title: string;
  advice: string;
  /** The page where it can be put right. */
  settingsPage?: SettingsPage;
  /** What the service or the system itself said. */
  detail?: string;
  /** Trying again in a moment may be enough. */
  mayPass?: boolean;
}

const PROBLEMS = {
  'no-key': {
    title: 'There is no API key',
    advice: 'Add one in Settings.',
    settingsPage: 'general',
  },
  'no-address': {
    title: 'The service has no address',
    advice: 'Enter its address in Settings.',
    settingsPage: 'general',
  },
  'bad-key': {
    title: 'The API key was refused',
    advice: 'It may be mistyped or revoked. Copy it again from your account, or make a new one.',
    settingsPage: 'general',
  },
  'not-allowed': {
    title: 'The service does not allow that',
    advice: 'Check what the key and its account may use, and from where.',
    settingsPage: 'general',
  },
  'no-quota': {
    title: 'Your account is out of credit',
    advice: 'Add credit or raise the spending limit on your account’s billing page.',
  },
  'rate-limit': {
    title: 'Too many requests',
    advice: 'You reached the service’s rate limit. Wait a moment, then try again.',
    mayPass: true,
  },
  'model-gone': {
    title: 'That model is not available',
    advice: 'It was retired, or your account cannot use it. Choose another in Settings.',
    settingsPage: 'voice',
  },
  'no-network': {
    title: 'The service cannot be reached',
    advice: 'Check your network connection and proxy, then try again.',
    mayPass: true,
  },
  'wrong-address': {
    title: 'No Realtime service answers at that address',
    advice: 'Check the address and the kind of service in Settings.',
    settingsPage: 'general',
  },
  'service-down': {
    title: 'The service is having trouble',
    advice: 'The fault is on its side. Try again in a moment.',
    mayPass: true,
  },
  refused: {
    title: 'The service refused the request',
    advice: 'Check the model, voice and transcription model in Settings.',
    settingsPage: 'voice',
  },
  'turn-refused': {
    title: 'The service did not take what you said',
    advice: 'Say it again.',
  },
  'no-audio-link': {
    title: 'The audio link could not be set up',
    advice: 'A firewall or VPN may be blocking WebRTC. Try another network.',
  },
  dropped: {
    title: 'The connection was lost',
    advice: 'Check your network connection, then try again.',
  },
  'dropped-unheard': {
    title: 'The connection was lost before the answer',
    advice: 'Check your network connection, then say it again.',
  },
  'engine-changed': {
    title: 'Who answers was changed in the middle of a turn',
    advice: 'That turn was stopped. Say it again.',
  },
  idle: {
    title: 'Sayso stopped listening',
    advice: 'Nothing was said for ten minutes. Press the hotkey to go on.',
  },
  'microphone-denied': {
    title: 'Sayso may not use the microphone',
    advice: 'Allow it in your system’s privacy settings, under Microphone. You can still type.',
  },
  'microphone-missing': {
    title: 'No microphone was found',
    advice: 'Plug one in, or choose another in Settings. You can still type.',
    settingsPage: 'audio',
  },
  'microphone-busy': {
    title: 'The microphone could not be opened',
    advice: 'Another program may be holding it. Close that program, then try again.',
  },
  'sound-lost': {
    title: 'Part of what you said was lost',
    advice:
      'The computer or the microphone stopped for a moment. Check the words, and say it again if any are missing.',
  },
  'not-transcribed': {
    title: 'What you said could not be made out',
    advice: 'Try again, or check speech recognition in Settings.',
    settingsPage: 'speech',
  },
  'not-answered': {
    title: 'There was no answer',
    advice: 'Try again, or check the model in Settings.',
    settingsPage: 'general',
  },
  'over-cap': {
    title: 'Today’s spending cap has been reached',
    advice: 'Sayso makes no more paid requests until midnight, unless you raise the cap.',
    settingsPage: 'cost',
  },
  'not-spoken': {
    title: 'The reply could not be spoken',
    advice: 'Check the voice in Settings.',
    settingsPage: 'speech',
  },
  'history-unreadable': {
    title: 'The history could not be read',
    advice: 'It is in history.db in the profile folder, and has been left as it is.',
  },
} satisfies Record<string, Problem>;

export type ProblemKind = keyof typeof PROBLEMS;

export function problem(kind: ProblemKind, detail?: string): Problem {
  return { ...PROBLEMS[kind], ...(detail ? { detail } : {}) };
}

export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.title);
  }
}

/** The problem that `error` carries, or else `fallback` with the error's own words. */
export function problemFrom(error: unknown, fallback: ProblemKind): Problem {
  return error instanceof ProblemError ? error.problem : problem(fallback, messageOf(error));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export interface ServiceError {
  /** Absent when the error came as an event in a session. */
  status?: number;
  code?: string | null;
  type?: string | null;
  message?: string | null;
}

/** A service that refuses a key may quote its ends, as in sk-pr***1234. */
export function withoutQuotedKeys(text: string): string {
  return text.replace(/[\w-]*\*{3,}[\w-]*|\b(sk-|gsk_|AIza)[\w*-]+/g, '[key]');
}

/** A refusal of what the key may do, or from where, and not of the key itself. */
const LACKS_PERMISSION =
  /scope|permission|member of|country|\bregion\b|territory|\bIP\b|allowlist|firewall|is disabled/i;

/** Sorts an error from a service by what the user can do about it. */
export function serviceProblem({ status = 0, code, type, message }: ServiceError): Problem {
  const label = `${code ?? ''} ${type ?? ''}`;
  const detail = withoutQuotedKeys(message ?? '');
  if (status === 401 && LACKS_PERMISSION.test(`${label} ${detail}`)) {
    return problem('not-allowed', detail);
  }
  // Gemini refuses a key with a 400.
  const isBadKey = /invalid_api_key|API key not valid|pass a valid API key/i;
  if (status === 401 || isBadKey.test(`${label} ${detail}`)) return problem('bad-key', detail);
  if (status === 402 || /insufficient_quota|billing/.test(label))
    return problem('no-quota', detail);
  if (status === 429 || label.includes('rate_limit')) return problem('rate-limit', detail);
  if (
    /model_not_found|invalid_model|DeploymentNotFound/.test(label) ||
    /\bmodel\b.*\b(deprecated|retired|does not exist|not found)/i.test(message ?? '')
  ) {
    return problem('model-gone', detail);
  }
  if (status === 403 || label.includes('insufficient_permissions')) {
    return problem('not-allowed', detail);
  }
  if (status === 407) return problem('no-network', 'The proxy asked for a password.');
  if (status === 404 || status === 405) return problem('wrong-address', detail);
  if (status >= 500 || label.includes('server_error')) return problem('service-down', detail);
  return problem('refused', detail);
}
