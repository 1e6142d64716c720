import { randomUUID } from 'node:crypto';
import path from 'node:path';
import sileroModel from '../../../resources/models/silero-vad-v5.onnx?asset&asarUnpack';
import { Spending } from '../cost/spending';
import { History } from '../history/history';
import { Knowledge } from '../knowledge/knowledge';
import { httpOver } from '../net/http';
import type { Services, SystemServices } from '../services';
import { osKeychain } from '../settings/os-keychain';
import { profileFile } from '../settings/profile-file';
import type { SecretVariables } from '../settings/secret-variables';
import { Secrets } from '../settings/secrets';
import { SettingsStore } from '../settings/settings-store';
import { Speech } from '../speech/speech';
import { VoiceActivity } from '../speech/voice-activity/voice-activity';
import { Approvals, type Approve } from '../tools/approvals';
import { Memories } from '../tools/memories';
import { Timers } from '../tools/timers';
import { Toolbox } from '../tools/toolbox';

/** The features that the app and the command line both run on, wired together. */
export interface Features {
  services: Services;
  store: SettingsStore;
  secrets: Secrets;
  approvals: Approvals;
  timers: Timers;
  memories: Memories;
  toolbox: Toolbox;
  knowledge: Knowledge;
  speech: Speech;
  voiceActivity: VoiceActivity;
  spending: Spending;
  history: History;
  /** The open conversation. */
  conversation: { id: string };
  /** Stops every server and worker. */
  close(): Promise<void>;
}

/** Starts no server or worker. `approve` takes the place of the approval prompt. */
export function createFeatures(
  system: SystemServices,
  secretVariables: SecretVariables,
  approve?: Approve,
): Features {
  const { profile } = system;
  const file: Services['file'] = (name) => profileFile(profile, name);
  const store = new SettingsStore(file('settings'), process.env);
  const secrets = new Secrets(osKeychain(profile), () => store.current, secretVariables);
  const conversation = { id: randomUUID() };
  const transport: Services['transport'] = async (url, request) => {
    store.checkReadable();
    return system.transport(url, request);
  };
  const now = (): Date => new Date();
  const spending = new Spending(file('usage'), () => store.current, now);
  const memories = new Memories(file('memories'), (text) => secrets.redact(text));
  const services: Services = {
    ...system,
    transport,
    file,
    settings: () => store.current,
    secret: (name) => secrets.get(name),
    redact: (text) => secrets.redact(text),
    http: httpOver(transport),
    spending,
    now,
    remembered: () => memories.contents.items,
    conversationId: () => conversation.id,
  };

  const approvals = new Approvals((name) => {
    const { tools } = store.current;
    store.update({ tools: { ...tools, [name]: { ...tools[name], policy: 'allow' } } });
  });
  const timers = new Timers(file('timers'));
  const knowledge = new Knowledge(services);
  const speech = new Speech(services);
  const voiceActivity = new VoiceActivity(services.startWorker, sileroModel);
  const history = new History({ ...services, file: path.join(profile, 'history.db') });
  const toolbox = new Toolbox({
    services,
    timers,
    memories,
    hasKey: () => secrets.isKnown('apiKey'),
    secrets,
    approve: approve ?? approvals.ask,
    signingSecret: () => secrets.own('signingSecret'),
    moreTools: () => knowledge.tools(),
  });

  return {
    services,
    store,
    secrets,
    approvals,
    timers,
    memories,
    toolbox,
    knowledge,
    speech,
    voiceActivity,
    spending,
    history,
    conversation,
    async close() {
      speech.close();
      voiceActivity.close();
      spending.close();
      await Promise.all([
        toolbox.close(),
        knowledge.close(),
        history.close(),
        system.frontApp.close(),
      ]);
    },
  };
}
