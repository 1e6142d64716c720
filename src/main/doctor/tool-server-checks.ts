import { randomUUID } from 'node:crypto';
import type { Settings } from '../../shared/settings/settings';
import type { SourceStatus } from '../../shared/tools/tool-call';
import type { Toolbox } from '../tools/toolbox';
import {
  fail,
  ok,
  SERVICE_LIMIT_MS,
  skipped,
  warn,
  within,
  type Check,
  type Verdict,
} from './check';

const LOG_LINES = 3;

/** Each server is asked for its tools. None is run but a web search, which is free and changes nothing. */
export function toolServerChecks(
  toolbox: Toolbox,
  settings: Settings,
  areSettingsRead: boolean,
): Check[] {
  if (!areSettingsRead) {
    const run = (): Verdict => skipped('None is started until the settings can be read.');
    return [{ name: 'tool servers', advice: '', run }];
  }
  // In the app they have been tried already, and may have been mended since.
  for (const { id, state } of toolbox.statuses) if (state === 'failed') toolbox.restart(id);
  const settled = within(SERVICE_LIMIT_MS, toolbox.sync());

  const source = (name: string, id: string): Check => {
    const advice = 'Check it in Settings, under Tools.';
    return {
      name: `tool server: ${name}`,
      advice,
      run: () =>
        settled.then(() =>
          judge(
            toolbox.statuses.find((each) => each.id === id),
            advice,
          ),
        ),
    };
  };
  return [
    ...settings.mcpServers.map(({ name, id }) => source(name, id)),
    ...(settings.flowiseUrl ? [source('Flowise', 'flowise')] : []),
    ...(settings.searxngUrl ? [searchCheck(toolbox)] : []),
  ];
}

function judge(status: SourceStatus | undefined, advice: string): Verdict {
  if (!status || status.state === 'off') return skipped('It is turned off, or not fully set up.');
  const { state, toolCount, error, log = '' } = status;
  const lastWords = log.trim().split('\n').slice(-LOG_LINES).join(' ');
  const offers = `It offers ${toolCount} ${toolCount === 1 ? 'tool' : 'tools'}.`;
  if (state === 'ready') return error ? warn(`${offers} ${error}`) : ok(offers);
  if (state === 'starting' && !error) {
    return warn(
      `It has not answered within ${SERVICE_LIMIT_MS / 1000} seconds. If it is being downloaded, check again later. ${advice}`,
    );
  }
  return fail([error, lastWords && `It said: “${lastWords}”.`, advice].filter(Boolean).join(' '));
}

function searchCheck({ registry, runner }: Toolbox): Check {
  const name = 'web_search';
  return {
    name: 'tool server: SearXNG',
    advice: 'Check its address in Settings, under Tools.',
    limitMs: SERVICE_LIMIT_MS,
    async run() {
      if (registry.list().find((tool) => tool.name === name)?.policy !== 'allow') {
        return skipped('Web search is off, or set to ask first.');
      }
      const outcome = await runner.run({ id: randomUUID(), name, arguments: '{"query": "test"}' });
      return outcome.status === 'done' ? ok('It answered a search.') : fail(outcome.error);
    },
  };
}
