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
    const settings = this.settings();
    let room = MAX_TOOL_LIST_BYTES;
    return [...this.byName()].map(([name, tool]) => {
      const info = this.describe(name, tool, settings);
      if (!info.enabled) return info;
      const { description, parameters } = info;
      const offered = { type: 'function', name, description, parameters };
      const bytes = Buffer.byteLength(JSON.stringify(offered));
      if (bytes > room) return { ...info, enabled: false, missing: ['room'] };
      room -= bytes;
      return info;
    });
  }

  /**
   * Throws, in words for the model, when there is no such tool to run. One with no room in the
   * model's list can still be tested, and run from the CLI.
   */
  get(name: string): Registered {
    const tool = this.byName().get(name);
    if (!tool) {
      const names = this.list().flatMap((info) => (info.enabled ? info.name : []));
      throw new Error(
        `There is no tool named "${name}". The tools are: ${names.join(', ') || 'none'}.`,
      );
    }
    const info = this.describe(name, tool, this.settings());
    if (info.policy === 'off') throw new Error(`${name} is turned off in Settings, under Tools.`);
    if (tool.lacks) throw new Error(`${name} cannot be used. ${DESKTOP_NEEDS[tool.lacks].reason}`);
    if (info.missing.length > 0) {
      throw new Error(`${name} is not set up. It can be set up in Settings, under Tools.`);
    }
    return { tool, info };
  }

  private byName(): Map<string, Tool> {
    const named = new Map<string, Tool>();
    for (const tool of this.tools()) named.set(freeName(tool.name, named), tool);
    return named;
  }

  private describe(name: string, tool: Tool, settings: Settings): ToolInfo {
    const options = Object.hasOwn(settings.tools, name) ? settings.tools[name] : undefined;
    const defaultPolicy =
      typeof tool.asks === 'function' ? 'ask-some' : tool.asks ? 'ask' : 'allow';
    const policy = options?.policy ?? defaultPolicy;
    const needs =
      typeof tool.needs === 'function' ? tool.needs(settings, this.hasKey()) : tool.needs;
    const missing: string[] = (needs ?? []).filter((need) => isEmpty(settings[need]));
    if (tool.lacks) missing.push(tool.lacks);

    return {
      name,
      description: tool.description,
      parameters: this.parametersOf(tool),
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

function freeName(wanted: string, taken: Map<string, Tool>): string {
  let name = legalName(wanted);
  for (let count = 2; taken.has(name); count++) name = legalName(`${wanted}_${count}`);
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
