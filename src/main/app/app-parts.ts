import path from 'node:path';
import type { AppState } from '../../shared/ipc/contract';
import { isElsewhere, whoAnswers } from '../../shared/settings/engine-choice';
import { History } from '../history/history';
import { planCall } from '../realtime/session-plan';
import { Calls } from '../realtime/webrtc-sessions';
import { Approvals } from '../tools/approvals';
import { roomNotices } from '../tools/registry';
import { createCore, type Core, type Host } from './core';

const RETRY_DELAYS_MS = [300, 900];

/** The core, and what the app adds to it that needs no window. */
export interface AppParts extends Core {
  approvals: Approvals;
  calls: Calls;
  history: History;
  /** Their share of what the renderers may know. */
  state(notices: string[]): Omit<AppState, 'hotkey' | 'inFront' | 'localApiError'>;
}

export function createAppParts(host: Host): AppParts {
  const approvals = new Approvals((name) => {
    const { tools } = store.current;
    store.update({ tools: { ...tools, [name]: { ...tools[name], policy: 'allow' } } });
  });
  const core = createCore(host, approvals.ask);
  const { store, secrets, http, toolbox, knowledge, speech, spending } = core;
  const { settings, redact } = core.surroundings;

  const isPaid = (): boolean =>
    settings().provider !== 'self-hosted' || isElsewhere(settings().baseUrl);
  const plan = (tools = toolbox.registry.list()) =>
    planCall(settings(), tools, [secrets.keyRevision, isPaid() && spending.isOverCap]);
  const calls = new Calls({
    http,
    settings,
    plan,
    apiKey: () => secrets.get('apiKey'),
    check: () => (isPaid() ? spending.check() : undefined),
    retryDelaysMs: RETRY_DELAYS_MS,
  });
  const file = path.join(host.profile, 'history.db');
  const history = new History({ file, settings, redact, now: () => new Date() });

  const state: AppParts['state'] = (notices) => {
    const tools = toolbox.registry.list();
    const statuses = secrets.statuses();
    // A turn may start while the keychain is still being asked, so that goes by the last time.
    const hasKey =
      statuses.apiKey === 'loading' ? !settings().withoutKey : statuses.apiKey !== 'unset';
    const usage = spending.days;
    const uncounted = spending.error ? [spending.error] : [];
    return {
      platform: process.platform,
      settings: settings(),
      overridden: store.overridden,
      secrets: statuses,
      keychainError: secrets.keychainError,
      notices: [
        ...notices,
        ...store.notices,
        ...history.notices,
        ...uncounted,
        ...roomNotices(tools),
      ],
      tools,
      sources: toolbox.statuses,
      approvals: approvals.pending,
      call: plan(tools),
      knowledge: knowledge.status,
      speech: speech.status,
      answering: whoAnswers(settings(), hasKey),
      usage,
    };
  };
  return { ...core, approvals, calls, history, state };
}
