import { describe, expect, it } from 'vitest';
import { httpOver } from '../../../../src/main/net/http';
import { BUILTIN_TOOLS } from '../../../../src/main/tools/builtin';
import { ToolRegistry } from '../../../../src/main/tools/registry';
import { ToolRunner } from '../../../../src/main/tools/runner';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

async function run(name, args, { respond, searxngUrl = 'http://search.test' } = {}) {
  const settings = () => ({ ...DEFAULT_SETTINGS, searxngUrl });
  const runner = new ToolRunner(new ToolRegistry(() => BUILTIN_TOOLS, settings), {
    settings,
    redact: String,
    http: httpOver(async (url) => respond(url)),
    now: () => new Date('2026-07-01T00:30:00Z'),
  });
  const { result, error } = await runner.run({ id: 'id', name, arguments: JSON.stringify(args) });
  return result ?? error;
}

describe('current_datetime', () => {
  it.each([
    ['iso', 'UTC', '2026-07-01T00:30:00+00:00'],
    ['iso', 'Asia/Kathmandu', '2026-07-01T06:15:00+05:45'],
    ['iso', 'america/new york', '2026-06-30T20:30:00-04:00'],
    ['date', 'Pacific/Honolulu', 'Tuesday, June 30, 2026'],
    ['time', 'Europe/London', '1:30 AM'],
    ['unix', undefined, '1782865800'],
  ])('gives %s in %s', async (format, timezone, expected) => {
    const { formatted } = await run('current_datetime', { format, timezone });
    expect(formatted.replace(/\s/g, ' ')).toBe(expected);
  });

  it.each([
    ['2026-03-20T15:00', '2026-03-20T19:00:00+00:00'],
    ['2026-04-20T15:00', '2026-04-20T20:00:00+01:00'],
    ['21:00', '2026-07-01T02:00:00+01:00'],
  ])('converts %s in New York to London by the rules of that day', async (at, iso) => {
    const args = { at, fromTimezone: 'America/New_York', timezone: 'Europe/London' };
    expect(await run('current_datetime', args)).toMatchObject({ iso });
  });

  it('says what a zone should look like', async () => {
    expect(await run('current_datetime', { timezone: 'Tokyo' })).toContain('IANA name');
  });
});

it('display_color_palette takes nothing but hex colors', async () => {
  const palette = (...colors) => run('display_color_palette', { theme: 'Sea', colors });
  expect(await palette('#0af', ' 1e90ff')).toEqual({
    theme: 'Sea',
    colors: ['#00AAFF', '#1E90FF'],
  });
  expect(await palette('#fff', 'url(x)')).toContain('colors.1: Expected a hex color');
});

describe('web_search', () => {
  const search = (body, init) =>
    run('web_search', { query: 'q' }, { respond: () => Response.json(body, init) });

  it.each(['http://search.test/sx', 'http://search.test/sx/search?q=old'])(
    'finds the endpoint from %s',
    async (searxngUrl) => {
      const respond = (url) => Response.json({ results: [{ url }] });
      const { results } = await run(
        'web_search',
        { query: 'a&format=csv#' },
        { searxngUrl, respond },
      );
      expect(results[0].url).toBe('http://search.test/sx/search?q=a%26format%3Dcsv%23&format=json');
    },
  );

  it('takes answers in both forms, infoboxes, and the first eight results', async () => {
    const found = await search({
      results: Array(20).fill({ title: 'T', url: 'u', content: null }),
      answers: ['old', { answer: 'new' }],
      infoboxes: [{ content: 'box' }],
    });
    expect(found.answers).toEqual(['old', 'new', 'box']);
    expect(found.results).toEqual(Array(8).fill({ title: 'T', url: 'u', content: '' }));
  });

  it('tells nothing found from engines that failed', async () => {
    expect(await search({ results: [] })).toMatchObject({ results: [] });
    expect(await search({ results: [], unresponsive_engines: [['bing', 'timeout']] })).toContain(
      'bing: timeout',
    );
    expect(await search({}, { status: 500 })).toContain('failed (500)');
  });
});
