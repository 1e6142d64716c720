import { ENGINE_TRAITS, type Answering } from '../../shared/conversation/engine-traits';
import type { AppState } from '../../shared/ipc/app-state';
import { whoAnswers } from '../../shared/settings/engine-choice';
import { capWarnings, unpricedModels } from '../../shared/settings/models-in-use';
import { roomNotices } from '../tools/registry';
import type { Features } from './features';
import { realtimeAccess } from './realtime-access';

export function answeringNow({ store, secrets }: Features): Answering {
  const settings = store.current;
  const { apiKey } = secrets.statuses();
  // A turn may start while the keychain is still being asked, so that goes by the last time.
  return whoAnswers(settings, apiKey === 'loading' ? !settings.withoutKey : apiKey !== 'unset');
}

/** The features' share of what the renderers may know. `notices` are shown ahead of theirs. */
export function featureState(
  features: Features,
  notices: string[],
): Omit<
  AppState,
  'hotkey' | 'dictation' | 'approvalKeys' | 'canShowOverlay' | 'inFront' | 'localApiError'
> {
  const { store, secrets, toolbox, approvals, knowledge, speech, spending, history } = features;
  const settings = store.current;
  const tools = toolbox.registry.list();
  const answering = answeringNow(features);
  const usage = spending.days;
  const uncounted = spending.error ? [spending.error] : [];
  const [timers, memories] = [features.timers.contents, features.memories.contents];
  return {
    platform: process.platform,
    settings,
    unreadableSettings: store.unreadable,
    overridden: store.overridden,
    secrets: secrets.statuses(),
    keychainError: secrets.keychainError,
    notices: [
      ...notices,
      ...store.notices,
      ...history.notices,
      ...uncounted,
      ...[timers, memories].flatMap(({ error }) => error ?? []),
      ...capWarnings(settings, unpricedModels(settings, answering)),
      ...roomNotices(tools),
    ],
    tools,
    sources: toolbox.statuses,
    approvals: approvals.pending,
    callUpdates: toolbox.runner.calls.updates,
    timers: timers.items,
    memories: memories.items,
    sessionPlan: realtimeAccess(features).plan(tools),
    knowledge: knowledge.status,
    speech: speech.status,
    voiceActivityError: features.voiceActivity.error,
    traits: ENGINE_TRAITS[answering],
    usage,
  };
}
