import { randomUUID } from 'node:crypto';
import { Spending } from '../cost/spending';
import { Knowledge } from '../knowledge/knowledge';
import { httpOver, type Http, type Transport } from '../net/http';
import type { Surroundings } from '../services';
import { osKeychain } from '../settings/keychain';
import { profileFile } from '../settings/profile-file';
import type { SecretVariables } from '../settings/secret-variables';
import { Secrets } from '../settings/secrets';
import { SettingsStore } from '../settings/settings-store';
import { Speech } from '../speech/speech';
import type { Approve } from '../tools/approvals';
import { Timers } from '../tools/timers';
import type { Desktop } from '../tools/tool';
import { Toolbox } from '../tools/toolbox';
import type { StartWorker } from '../workers/worker';

/** What Electron and the process supply. */
export interface Host {
  profile: string;
  transport: Transport;
  desktop: Desktop;
  startWorker: StartWorker;
  secretVariables: SecretVariables;
}

export interface Core {
  profile: string;
  store: SettingsStore;
  secrets: Secrets;
  http: Http;
  timers: Timers;
  toolbox: Toolbox;
  knowledge: Knowledge;
  speech: Speech;
  spending: Spending;
  surroundings: Surroundings;
  /** Stops every server and worker. */
  close(): Promise<void>;
  /** The current conversation, as back ends know it. */
  session: { id: string };
}

/** Wires together what the app and the CLI both run on. */
export function createCore(
  { profile, transport, desktop, startWorker, secretVariables }: Host,
  approve: Approve,
): Core {
  const file = (name: string) => profileFile(profile, name);
  const store = new SettingsStore(file('settings'), process.env);
  const settings = () => store.current;
  const secrets = new Secrets(osKeychain(profile), settings, secretVariables);
  const http = httpOver(transport);
  const timers = new Timers(file('timers'));
  const session = { id: randomUUID() };
  const surroundings: Surroundings = {
    profile,
    settings,
    http,
    transport,
    startWorker,
    secret: (name) => secrets.get(name),
    redact: (text) => secrets.redact(text),
  };
  const knowledge = new Knowledge(surroundings);
  const speech = new Speech(surroundings);
  const spending = new Spending(file('usage'), settings, () => new Date());

  const toolbox = new Toolbox({
    moreTools: () => knowledge.tools(),
    transport,
    approve,
    signingSecret: () => secrets.own('signingSecret'),
    environment: {
      http,
      settings,
      file,
      timers,
      desktop,
      secret: surroundings.secret,
      redact: surroundings.redact,
      now: () => new Date(),
      session: () => session.id,
    },
  });
  const close = async (): Promise<void> => {
    speech.close();
    spending.close();
    await Promise.all([toolbox.close(), knowledge.close()]);
  };
  return {
    profile,
    store,
    secrets,
    http,
    timers,
    toolbox,
    knowledge,
    speech,
    spending,
    surroundings,
    session,
    close,
  };
}
