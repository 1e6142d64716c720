// The built-in commands on the real tools, with a fixed clock and the web held in memory.
import { z } from 'zod';
import { CommandsAnswerer } from '../../src/main/answerers/commands/commands-answerer';
import { httpOver } from '../../src/main/net/http';
import { BUILTIN_TOOLS } from '../../src/main/tools/builtin';
import { ToolRegistry } from '../../src/main/tools/registry';
import { ToolRunner } from '../../src/main/tools/runner';
import { Timers } from '../../src/main/tools/timers';
import { DEFAULT_SETTINGS } from '../../src/shared/settings/settings';
import { memoryFile } from './toolbox-rig.js';
import { turnRig } from './turn-rig.js';

/** A Wednesday. */
const NOW = new Date('2026-03-04T21:30:00Z');

const CURRENT = {
  temperature_2m: -2.4,
  apparent_temperature: -3,
  relative_humidity_2m: 80,
  wind_speed_10m: 12,
  weather_code: 71,
};

/** `found` is what the documents give, and `searched` what SearXNG does. */
export function commandsRig({ settings, found = { context: '', sources: [] }, searched } = {}) {
  const values = { ...DEFAULT_SETTINGS, searxngUrl: 'http://127.0.0.1', ...settings };
  const knowledge = {
    name: 'rag_knowledge',
    description: '',
    schema: z.object({ query: z.string().min(1) }),
    asks: false,
    run: () => found,
  };
  async function transport(address) {
    const { pathname, searchParams } = new URL(address);
    if (pathname === '/search') return Response.json({ results: [], ...searched });
    if (pathname === '/v1/forecast') return Response.json({ current: CURRENT });
    const name = searchParams.get('name');
    return Response.json({
      results: name === 'nowhere' ? [] : [{ name, latitude: 0, longitude: 0 }],
    });
  }
  const registry = new ToolRegistry(
    () => [...BUILTIN_TOOLS, knowledge],
    () => values,
  );
  const timers = new Timers(memoryFile());
  const runner = new ToolRunner(registry, {
    http: httpOver(transport),
    settings: () => values,
    secret: async () => undefined,
    redact: (text) => text,
    now: () => NOW,
    timers,
  });
  const answerer = new CommandsAnswerer(
    () => NOW,
    () => values.homePlace,
  );

  /** Gives the turn, with the arguments of its last call as `args`. */
  async function ask(prompt, overrides) {
    const turn = turnRig({ registry, runner }, prompt, overrides);
    await answerer.answer(turn);
    return Object.assign(turn, { args: JSON.parse(turn.calls.at(-1)?.arguments ?? 'null') });
  }
  return { ask, timers, runner, reply: async (prompt) => (await ask(prompt)).reply };
}
