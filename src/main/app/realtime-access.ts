import { ProblemError } from '../../shared/problems';
import { isPaid, liveModelProblem } from '../../shared/settings/models-in-use';
import { planSession, type SessionAccess } from '../realtime/session-plan';
import type { Features } from './features';

/** What a Realtime session is made from, as the settings, the tools and the day's spending stand. */
export function realtimeAccess({
  services,
  store,
  secrets,
  toolbox,
  spending,
}: Features): SessionAccess {
  const { settings } = services;
  const isCapped = (): boolean => isPaid(settings(), '');
  return {
    settings,
    plan: (tools = toolbox.registry.list()) =>
      planSession(
        settings(),
        tools,
        [secrets.keyRevision, isCapped() && spending.isOverCap],
        services.remembered(),
      ),
    apiKey: () => secrets.get('apiKey'),
    check() {
      store.checkReadable();
      const unusable = liveModelProblem(settings().model, 'voice');
      if (unusable) throw new ProblemError(unusable);
      if (isCapped()) spending.check();
    },
  };
}
