import { afterEach, describe, expect, it, vi } from 'vitest';
import { Timers } from '../../../../src/main/tools/timers';
import { memoryFile, toolboxRig } from '../../../support/toolbox-rig.js';

vi.setConfig({ testTimeout: 30_000 });
afterEach(() => vi.useRealTimers());

describe('calculator', () => {
  const calculate = (expression) => toolboxRig().run('calculator', { expression });

  it.each([
    ['0.1 + 0.2', '0.3'],
    ['12 × 12', '144'],
    ['15% of 80', '12'],
    ['2 ** 52', '4503599627370496'],
    ['5 miles to km', '8.04672 km'],
    ['212 °F to degC', '100 degC'],
    ['sin(30 deg)', '0.5'],
  ])('works out %s', async (expression, result) => {
    expect(await calculate(expression)).toEqual({ expression, result });
  });

  it.each([
    ['1 / 0', 'no finite answer'],
    ['99999999!', 'no finite answer'],
    ['5 kg to km', 'do not match'],
    ['2 +', 'char 4'],
    ['sqrt.constructor("1")', 'not available'],
    ['evaluate("1")', 'not available'],
    ['a = 1', 'Only numbers'],
    ['1:1e12', 'Only numbers'],
    ['sqrt', 'not a calculation'],
  ])('refuses %s', async (expression, error) => {
    expect(await calculate(expression)).toContain(error);
  });
});

describe('timer', () => {
  it('sets, lists and cancels, and rings once for what is left', async () => {
    vi.useFakeTimers();
    const { run, timers } = toolboxRig();
    const ring = vi.fn();
    timers.watch(ring);
    await run('timer', { action: 'set', seconds: 60, label: 'tea' });
    await run('timer', { action: 'set', seconds: 30, label: 'eggs' });
    expect(await run('timer', { action: 'cancel' })).toContain('Several timers match');
    await run('timer', { action: 'cancel', label: 'Eggs' });
    await vi.advanceTimersByTimeAsync(59_000);
    expect((await run('timer', { action: 'list' })).timers).toMatchObject([
      { label: 'tea', secondsLeft: 1 },
    ]);
    expect(ring).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(60_000);
    expect(ring.mock.calls).toEqual([['Your tea timer is up.']]);
  });

  it('says so when one ran out while Sayso was closed', async () => {
    const items = [{ id: 'a', label: '', dueAt: '2020-01-01T00:00:00.000Z' }];
    expect(
      await new Promise((ring) => new Timers(memoryFile({ version: 1, items })).watch(ring)),
    ).toContain('ran out on');
  });
});

describe('clipboard_manager', () => {
  it('says so when there is no snippet to choose from', async () => {
    const { error } = await toolboxRig().call('clipboard_manager', { action: 'get', name: 'a' });
    expect(error).toBe('No snippet has been saved yet.');
  });

  it('keeps snippets unasked, and asks for the system clipboard and for deleting', async () => {
    const rig = toolboxRig();
    const act = (action, fields) => rig.run('clipboard_manager', { action, ...fields });
    await act('save', { name: 'Address', text: '1 High St' });
    expect(await act('save', { name: 'address', text: 'Other' })).toContain('exists');
    expect(await act('get', { name: 'address' })).toMatchObject({ text: '1 High St' });
    expect(rig.asked).toEqual([]);

    await act('write', { name: 'address' });
    expect(await act('read')).toMatchObject({ text: '1 High St' });
    await act('delete', { name: 'address' });
    expect([(await act('list')).names, rig.asked.length]).toEqual([[], 3]);
  });

  it('does not overwrite a file that it cannot read', async () => {
    const rig = toolboxRig();
    rig.files.snippets = memoryFile({ version: 2 });
    expect(await rig.run('clipboard_manager', { action: 'save', name: 'a', text: 'b' })).toContain(
      'newer Sayso',
    );
    expect(rig.files.snippets.read()).toEqual({ version: 2 });
  });
});

it.each(['file:///x', 'javascript:1', 'example.com'])('open_url refuses %s', async (url) => {
  const rig = toolboxRig();
  expect(await rig.run('open_url', { url })).toContain('Only http and https');
  expect([rig.asked, rig.opened]).toEqual([[], []]);
});

describe('weather', () => {
  const place = (admin1, latitude) => ({
    name: 'Paris',
    admin1,
    country: 'X',
    latitude,
    longitude: 2,
  });
  const current = {
    temperature_2m: 20,
    apparent_temperature: 10,
    relative_humidity_2m: 50,
    wind_speed_10m: 16.1,
    weather_code: 45,
  };

  function setUp(respond) {
    const urls = [];
    return {
      urls,
      ...toolboxRig({}, { transport: async (url) => respond(urls[urls.push(new URL(url)) - 1]) }),
    };
  }

  it('finds the place in the named region on Open-Meteo', async () => {
    const { run, urls } = setUp(({ pathname }) =>
      Response.json(
        pathname === '/v1/search'
          ? { results: [place('Île-de-France', 48), place('Texas', 33)] }
          : { current },
      ),
    );
    expect(await run('weather', { location: 'Paris, Texas', units: 'imperial' })).toMatchObject({
      place: 'Paris, Texas, X',
      conditions: 'Fog',
      temperature: 68,
      feelsLike: 50,
      windSpeed: 10,
      source: 'Open-Meteo.com',
    });
    expect(urls[1].searchParams.get('latitude')).toBe('33');
    expect(await setUp(() => Response.json({})).run('weather', { location: 'Nowhere' })).toContain(
      'No place called',
    );
  });

  it.each([
    ['Paris, Maine', 'Maine'],
    ['Paris, Texas, X', 'Texas'],
  ])(
    'finds %s by the whole name, or else among the matches for the town',
    async (location, region) => {
      const known = {
        'paris, maine': [place('Maine', 44)],
        paris: [place('Île-de-France', 48), place('Texas', 33)],
      };
      const { run } = setUp(({ searchParams }) =>
        Response.json({ current, results: known[searchParams.get('name')?.toLowerCase()] }),
      );
      expect((await run('weather', { location })).place).toBe(`Paris, ${region}, X`);
    },
  );

  it.each([
    [
      {
        location: { name: 'Oslo' },
        current: {
          temp_c: 1,
          feelslike_c: 0,
          humidity: 9,
          wind_kph: 3,
          condition: { text: 'Sleet' },
        },
      },
      'Sleet',
    ],
    [{ error: { code: 1006 } }, 'No place called'],
    [{ error: { code: 2006 } }, 'refused the key'],
    [{ error: { code: 2007 } }, 'quota'],
    [{ error: { code: 2008 } }, 'disabled'],
  ])('uses WeatherAPI once it has a key, which stays off the card (%#)', async (body, told) => {
    const { toolbox, secrets, urls } = setUp(() => Response.json(body));
    await secrets.set('weatherKey', 'weather-key', 'keychain');
    const onRequest = vi.fn();
    const { output } = await toolbox.runner.run(
      { id: 'id', name: 'weather', arguments: '{"location": "Oslo&key=x"}' },
      onRequest,
    );
    expect(output).toContain(told);
    expect([...urls[0].searchParams]).toEqual([
      ['key', 'weather-key'],
      ['q', 'Oslo&key=x'],
    ]);
    expect(onRequest.mock.calls).toEqual([
      [{ method: 'GET', url: 'https://api.weatherapi.com/v1/current.json' }],
    ]);
  });
});

it('rings each timer once when the disk is too full to strike them off', async () => {
  vi.useFakeTimers();
  const items = ['tea', 'egg'].map((label, index) => {
    const dueAt = new Date(Date.now() + (index + 1) * 20_000).toISOString();
    return { id: label, label, dueAt };
  });
  const write = () => {
    throw new Error('The disk is full.');
  };
  const rung = [];
  new Timers({ ...memoryFile({ version: 1, items }), write }).watch((text) => rung.push(text));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(rung).toEqual(['Your tea timer is up.', 'Your egg timer is up.']);
});
