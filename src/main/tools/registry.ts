import { z } from 'zod';
import { MAX_TOOL_LIST_BYTES, TOOL_TIMEOUT_SECONDS } from '../../shared/limits';
import type { Settings } from '../../shared/settings/settings';
import { DESKTOP_NEEDS } from '../../shared/tools/desktop-needs';
import { BUILT_IN, type ToolInfo } from '../../shared/tools/tool-call';
import { tidyTitle, titleFromName } from '../../shared/tools/tool-title';
import { legalName } from '../net/tool-name';
import type { Tool } from './tool';

export interface Registered {
  tool: Tool;
  info: ToolInfo;
}

/** Every tool there is right now, with the user's options applied. Earlier tools keep their names. */
export class ToolRegistry {
  private readonly schemas = new WeakMap<z.ZodType, Record<string, unknown>>();

  constructor(
    private readonly tools: () => Tool[],
    private readonly settings: () => Settings,
    private readonly hasKey: () => boolean = () => false,
  ) {}

  list(): ToolInfo[] {
    return this.register().map(({ info }) => info);
  }

  /** Throws, in words for the model, when there is no such tool to run. */
  get(name: string): Registered {
    const all = this.register();
    const found = all.find(({ info }) => info.name === name);
    if (!found) {
      const names = all.flatMap(({ info }) => (info.enabled ? info.name : [])).join(', ') || 'none';
      throw new Error(`There is no tool named "${name}". The tools are: ${names}.`);
    }
    if (found.info.policy === 'off')
      throw new Error(`${name} is turned off in Settings, under Tools.`);
    if (found.tool.lacks) {
      throw new Error(`${name} cannot be used. ${DESKTOP_NEEDS[found.tool.lacks].reason}`);
    }
    // A tool with no room in the model's list can still be tested, and run from the CLI.
    if (found.info.missing.some((need) => need !== 'room')) {
      throw new Error(`${name} is not set up. It can be set up in Settings, under Tools.`);
    }
    return found;
  }

  private register(): Registered[] {
    const settings = this.settings();
    const taken = new Set<string>();
    let room = MAX_TOOL_LIST_BYTES;

    return this.tools().map((tool) => {
      const name = claimName(tool.name, taken);
      const options = Object.hasOwn(settings.tools, name) ? settings.tools[name] : undefined;
      const defaultPolicy =
        typeof tool.asks === 'function' ? 'ask-some' : tool.asks ? 'ask' : 'allow';
      const policy = options?.policy ?? defaultPolicy;
      const offered = { name, description: tool.description, parameters: this.parametersOf(tool) };
      const needs =
        typeof tool.needs === 'function' ? tool.needs(settings, this.hasKey()) : tool.needs;
      const missing: string[] = (needs ?? []).filter((need) => isEmpty(settings[need]));
      if (tool.lacks) missing.push(tool.lacks);

      if (policy !== 'off' && missing.length === 0) {
        const bytes = Buffer.byteLength(JSON.stringify({ type: 'function', ...offered }));
        if (bytes > room) missing.push('room');
        else room -= bytes;
      }
      const info: ToolInfo = {
        ...offered,
        title: tidyTitle(tool.title ?? '') || titleFromName(name),
        enabled: policy !== 'off' && missing.length === 0,
        missing,
        source: tool.source ?? BUILT_IN,
        policy,
        defaultPolicy,
        timeoutSeconds: options?.timeoutSeconds ?? TOOL_TIMEOUT_SECONDS,
        reply: options?.reply ?? 'when-done',
        grouped: tool.grouped ?? false,
        view: tool.view,
      };
      return { tool, info };
    });
  }

  private parametersOf({ schema, parameters }: Tool): Record<string, unknown> {
    const known = this.schemas.get(schema);
    if (known) return known;
    // One schema that is not an object's would fail the whole session.
    const result: Record<string, unknown> = {
      properties: {},
      ...(parameters ?? z.toJSONSchema(schema, { io: 'input' })),
      type: 'object',
    };
    delete result.$schema;
    this.schemas.set(schema, result);
    return result;
  }
}

function isEmpty(value: unknown): boolean {
  return value === '' || (Array.isArray(value) && value.length === 0);
}

function claimName(wanted: string, taken: Set<string>): string {
  let name = legalName(wanted);
  for (let count = 2; taken.has(name); count++) name = legalName(`${wanted}_${count}`);
  taken.add(name);
  return name;
}

/** What to tell the user when some tools did not fit. */
export function roomNotices(tools: ToolInfo[]): string[] {
  const left = tools.filter(({ missing }) => missing.includes('room')).length;
  if (left === 0) return [];
  return [
    `The tool list is over the ${MAX_TOOL_LIST_BYTES / 1024} KB that a session can carry, so the model is not offered ${left} of the tools. Turn some off in Settings, under Tools.`,
  ];
}
