// The real toolbox on real loopback HTTP, with files, secrets and the desktop held in memory.
import { randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { httpOver } from '../../src/main/net/http';
import { Secrets } from '../../src/main/settings/secrets';
import { SettingsStore } from '../../src/main/settings/settings-store';
import { Approvals } from '../../src/main/tools/approvals';
import { Memories } from '../../src/main/tools/memories';
import { Timers } from '../../src/main/tools/timers';
import { Toolbox } from '../../src/main/tools/toolbox';
import { startWebServer } from './web-server.js';

export function memoryFile(content) {
  return {
    location: 'file.json',
    read: () => content,
    write: (value) => (content = structuredClone(value)),
  };
}

export async function serve(respond) {
  const server = await startWebServer(respond);
  onTestFinished(() => server.stop());
  return server;
}

/** `answer` is given to every request for approval. With null, requests are left waiting. */
export function toolboxRig(
  settings = {},
  { transport = fetch, answer = 'once', keychain = new Map(), services } = {},
) {
  const store = new SettingsStore(memoryFile({ version: 1, ...settings }), {});
  const secrets = new Secrets(
    {
      get: async (account) => keychain.get(account),
      set: async (account, value) => void keychain.set(account, value),
      remove: async (account) => void keychain.delete(account),
    },
    () => store.current,
    {},
  );
  const approvals = new Approvals((name) =>
    store.update({ tools: { [name]: { policy: 'allow' } } }),
  );
  const rig = {
    store,
    secrets,
    keychain,
    approvals,
    asked: [],
    opened: [],
    clipboard: '',
    files: {},
    counted: [],
    spending: { check() {}, add: (usage) => void rig.counted.push(usage) },
  };
  rig.timers = new Timers(memoryFile());
  rig.memories = new Memories(memoryFile(), (text) => secrets.redact(text));

  rig.toolbox = new Toolbox({
    timers: rig.timers,
    memories: rig.memories,
    hasKey: () => secrets.isKnown('apiKey'),
    secrets,
    signingSecret: () => secrets.own('signingSecret'),
    approve(request, signal) {
      rig.asked.push(request);
      const decided = approvals.ask(request, signal);
      if (answer) approvals.answer(request.id, answer);
      return decided;
    },
    services: {
      transport,
      http: httpOver(transport),
      settings: () => store.current,
      secret: (name) => secrets.get(name),
      redact: (text) => secrets.redact(text),
      spending: rig.spending,
      now: () => new Date(),
      conversationId: () => 'session-1',
      file: (name) => (rig.files[name] ??= memoryFile()),
      desktop: {
        readClipboard: async () => rig.clipboard,
        writeClipboard: async (text) => void (rig.clipboard = text),
        openUrl: async (url) => void rig.opened.push(url),
        fitPicture: async (bytes) => `data:image/png;base64,${bytes.toString('base64')}`,
      },
      desktopAccess: { lacks: () => 'display' },
      ...services,
    },
  });
  onTestFinished(() => rig.toolbox.close());

  rig.call = (name, args = {}, fields) =>
    rig.toolbox.runner.run({ id: randomUUID(), name, arguments: JSON.stringify(args), ...fields });
  /** The result, or else the error. */
  rig.run = (...args) => rig.call(...args).then(({ result, error }) => error ?? result);
  rig.names = (prefix) =>
    rig.toolbox.registry.list().flatMap(({ name }) => (name.startsWith(prefix) ? name : []));
  return rig;
}

export { webhook } from './settings-entries.js';
