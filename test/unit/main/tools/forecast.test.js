import { expect, it } from 'vitest';
import { openMeteoReply } from '../../../support/open-meteo.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

/** The place's Wednesday evening, whatever day it is on this computer. */
const NOW = new Date('2026-03-04T21:30Z');

function forecast(args, body = openMeteoReply(NOW)) {
  const results = [{ name: 'Oslo', latitude: 60, longitude: 11 }];
  const transport = async () => Response.json({ results, ...body });
  return toolboxRig({ homePlace: 'Oslo' }, { transport }).run('weather', args);
}

it('gives a day with its hours, in either scale', async () => {
  const { days, hours } = await forecast({ day: 'tomorrow', units: 'imperial' });
  expect(days).toEqual([
    {
      weekday: 'thursday',
      date: '2026-03-05',
      conditions: 'Rain',
      high: 42.8,
      low: 24.8,
      precipitationPercent: 80,
      windSpeed: 20,
    },
  ]);
  expect([hours.length, hours[15].temperature]).toEqual([24, 42.8]);
});

it('gives the hours from now, and days from any weekday', async () => {
  const { hours } = await forecast({ hours: 4 });
  expect(hours.map(({ time }) => time.slice(8, 13))).toEqual(['04T21', '04T22', '04T23', '05T00']);
  expect(await forecast({ day: 'Saturday', days: 2 })).toMatchObject({
    days: [{ date: '2026-03-07' }, { date: '2026-03-08' }],
    hours: [],
  });
});

it.each([
  ['2026-03-03', 'no record of past weather'],
  ['2026-03-18', 'reaches only 14 days'],
  ['someday', 'is not a day'],
])('refuses the day %s', async (day, error) => {
  expect(await forecast({ day })).toContain(error);
});

it('leaves out what the service has no figure for, and never passes off now as later', async () => {
  const body = openMeteoReply(NOW);
  body.daily.temperature_2m_max[2] = null;
  body.daily.precipitation_probability_max[0] = null;
  const { days } = await forecast({ days: 2 }, body);
  expect(days.map((day) => day.precipitationPercent)).toEqual([undefined, 80]);
  expect(await forecast({ days: 2 }, { current: body.current })).toContain('gave no forecast');
});

it('reads WeatherAPI’s forecast', async () => {
  const condition = { text: 'Snow ' };
  const hour = (time) => ({
    time,
    temp_c: -1,
    chance_of_rain: 10,
    chance_of_snow: '70',
    condition,
  });
  const body = {
    location: { name: 'Oslo', localtime: '2026-03-04 9:15' },
    current: { temp_c: 1, feelslike_c: 0, humidity: 9, wind_kph: 3, condition },
    forecast: {
      forecastday: [
        {
          date: '2026-03-04',
          day: { maxtemp_c: 2, mintemp_c: -3, daily_chance_of_snow: 70, condition },
          hour: ['2026-03-04 08:00', '2026-03-04 09:00'].map(hour),
        },
      ],
    },
  };
  const rig = toolboxRig(
    {},
    { transport: async (url) => Response.json(url.includes('forecast.json') ? body : {}) },
  );
  await rig.secrets.set('weatherKey', 'weather-key', 'keychain');
  expect(await rig.run('weather', { location: 'Oslo', day: 'today' })).toMatchObject({
    days: [{ conditions: 'Snow', high: 2, low: -3, precipitationPercent: 70 }],
    hours: [{ time: '2026-03-04T09:00', precipitationPercent: 70 }],
  });
});
