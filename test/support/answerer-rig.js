import { expect, onTestFinished } from 'vitest';
import { ModelAnswerer } from '../../src/main/answerers/model-answerer';
import { startChatStandIn } from './chat-stand-in.js';
import { startResponsesStandIn } from './responses/stand-in.js';
import { servicesRig } from './services-rig.js';
import { memoryFile, toolboxRig } from './toolbox-rig.js';
import { turnRig } from './turn-rig.js';

export const KEY = 'sk-test-0123456789';

/**
 * The answerer with real tools against a stand-in: the chat one for the flavour "chat", and else
 * the Responses one. Pauses are noted in `waits`, not sat out.
 */
export async function answererRig(options = {}) {
  const { flavour = 'openai', settings, earlier = [], model, models, clock } = options;
  const isOpenAi = flavour === 'openai';
  const start = flavour === 'chat' ? startChatStandIn : startResponsesStandIn;
  const server = await start({ flavour, models, key: isOpenAi && KEY });
  onTestFinished(() => {
    server.stop();
    expect(server.faults).toEqual([]);
  });
  const services = servicesRig({
    settings: { [isOpenAi ? 'baseUrl' : 'answerUrl']: server.baseUrl, ...settings },
    secrets: { apiKey: KEY },
  });
  const files = {};
  services.file = (name) => (files[name] ??= memoryFile());
  const waits = [];
  const wait = async (ms) => void waits.push(ms);
  const answerer = new ModelAnswerer(services, earlier, {
    model,
    clock: { startMs: 60_000, silenceMs: 60_000, wait, ...clock },
  });
  const { toolbox } = toolboxRig(settings);
  const turn = (prompt, overrides) => turnRig(toolbox, prompt, overrides);
  /** Gives the turn, with its `problem` if it failed. */
  const take = (method) => async (prompt, overrides) => {
    const taken = turn(prompt, overrides);
    await answerer[method](taken).catch((error) => {
      if (!error.problem) throw error;
      taken.problem = error.problem;
    });
    return taken;
  };
  /** The text of each message that the model saw in the last request. */
  const told = () => server.requests.at(-1).items.flatMap((item) => item.content?.[0].text ?? []);
  const [ask, retry] = [take('answer'), take('retry')];
  return { server, services, answerer, waits, turn, ask, retry, told };
}

export const sum = (expression) => ({ name: 'calculator', arguments: { expression } });
export const refusal = (message, more) => ({ status: 400, error: { message, ...more } });
