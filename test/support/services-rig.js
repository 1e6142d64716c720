import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { httpOver } from '../../src/main/net/http';
import { connect } from '../../src/main/workers/worker';
import { DEFAULT_SETTINGS } from '../../src/shared/settings/settings';

export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'sayso-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Services with real loopback HTTP and a real folder. `values` and `secrets` can be changed as
 * the test goes. `workers` gives, by name, a function from main's functions to the worker's own.
 */
export function servicesRig({ settings, secrets = {}, workers = {}, profile } = {}) {
  const rig = {
    values: { ...DEFAULT_SETTINGS, ...settings },
    secrets,
    started: [],
    profile: profile ?? scratchFolder(),
    settings: () => rig.values,
    secret: async (name) => secrets[name],
    redact: (text) =>
      Object.values(secrets).reduce((rest, value) => rest.replaceAll(value, '[secret]'), text),
    http: httpOver(fetch),
    transport: fetch,
    counted: [],
    remembered: () => [],
    spending: { check() {}, add: (usage) => void rig.counted.push(usage) },
    startWorker(name) {
      rig.started.push(inProcess(workers[name]));
      return rig.started.at(-1);
    },
  };
  return rig;
}

function inProcess(create) {
  const { port1, port2 } = new MessageChannel();
  const channelOf = (port) => ({
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
  });
  const functions = {};
  Object.assign(functions, create(connect(channelOf(port2), functions)));
  onTestFinished(() => port1.close());
  return {
    ...channelOf(port1),
    onExit: (listener) => port1.on('close', () => listener(1)),
    kill: () => port1.close(),
  };
}
