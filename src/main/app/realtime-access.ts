import { isElsewhere } from '../../shared/settings/engine-choice';
import { planSession, type SessionAccess } from '../realtime/session-plan';
import type { Features } from './features';

/** What a Realtime session is made from, as the settings, the tools and the day's spending stand. */
export function realtimeAccess({ services, secrets, toolbox, spending }: Features): SessionAccess {
  const { settings } = services;
  const isPaid = (): boolean =>
    settings().provider !== 'self-hosted' || isElsewhere(settings().baseUrl);
  return {
    settings,
    plan: (tools = toolbox.registry.list()) =>
      planSession(settings(), tools, [secrets.keyRevision, isPaid() && spending.isOverCap]),
    apiKey: () => secrets.get('apiKey'),
    check: () => (isPaid() ? spending.check() : undefined),
  };
}
