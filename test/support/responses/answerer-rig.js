import { expect, onTestFinished } from 'vitest';
import { ResponsesAnswerer } from '../../../src/main/answerers/responses/responses-answerer';
import { servicesRig } from '../services-rig.js';
import { toolboxRig } from '../toolbox-rig.js';
import { turnRig } from '../turn-rig.js';
import { startResponsesStandIn } from './stand-in.js';

export const KEY = 'sk-test-0123456789';

/** The answerer with real tools against the stand-in. Pauses are noted in `waits`, not sat out. */
export async function answererRig(options = {}) {
  const { flavour = 'openai', settings, earlier = [], model, models, clock } = options;
  const isOpenAi = flavour === 'openai';
  const server = await startResponsesStandIn({ flavour, models, key: isOpenAi && KEY });
  onTestFinished(() => {
    server.stop();
    expect(server.faults).toEqual([]);
  });
  const services = servicesRig({
    settings: { [isOpenAi ? 'baseUrl' : 'answerUrl']: server.baseUrl, ...settings },
    secrets: { apiKey: KEY },
  });
  const waits = [];
  const wait = async (ms) => void waits.push(ms);
  const answerer = new ResponsesAnswerer(services, earlier, {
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
