// The built-in commands on the real tools, with a fixed clock and the web held in memory.
import { expect } from 'vitest';
import { z } from 'zod';
import { CommandsAnswerer } from '../../src/main/answerers/commands/commands-answerer';
import { httpOver } from '../../src/main/net/http';
import { BUILTIN_TOOLS } from '../../src/main/tools/builtin';
import { Memories } from '../../src/main/tools/memories';
import { ToolRegistry } from '../../src/main/tools/registry';
import { ToolRunner } from '../../src/main/tools/runner';
import { Timers } from '../../src/main/tools/timers';
import { DEFAULT_SETTINGS } from '../../src/shared/settings/settings';
import { openMeteoReply } from './open-meteo.js';
import { memoryFile } from './toolbox-rig.js';
import { turnRig } from './turn-rig.js';

/** A Wednesday. */
const NOW = new Date('2026-03-04T21:30:00Z');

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
    if (pathname === '/v1/forecast') return Response.json(openMeteoReply(NOW));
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
  const memories = new Memories(memoryFile(), (text) => text);
  const desk = { clipboard: '', snippets: memoryFile(), asked: [] };
  const desktop = {
    readClipboard: async () => desk.clipboard,
    writeClipboard: async (text) => void (desk.clipboard = text),
  };
  const runner = new ToolRunner(
    registry,
    {
      http: httpOver(transport),
      settings: () => values,
      secret: async () => undefined,
      redact: (text) => text,
      now: () => NOW,
      timers,
      memories,
      desktop,
      file: () => desk.snippets,
    },
    async (request) => void desk.asked.push(request),
  );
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
  return {
    ask,
    timers,
    memories,
    desk,
    runner,
    reply: async (prompt) => (await ask(prompt)).reply,
  };
}

/** Each line is what the user says, and a part of the reply. */
export async function talk(lines, options) {
  const rig = commandsRig(options);
  for (const [said, reply] of lines) expect(await rig.reply(said), said).toContain(reply);
  return rig;
}
