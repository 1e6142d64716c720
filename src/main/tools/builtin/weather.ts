import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import type { WeatherResult } from '../../../shared/tools/results';
import { withQuery } from '../../net/http';
import { defineTool, type ToolContext } from '../tool';

/** In degrees Celsius and km/h. */
type WeatherReading = Omit<WeatherResult, 'units'>;

const KM_PER_MILE = 1.609344;

export const weather = defineTool({
  name: 'weather',
  title: 'Weather',
  description: 'Gives the current weather in a place.',
  schema: z.object({
    location: z
      .string()
      .trim()
      .max(200)
      .optional()
      .describe('A town, as in "Paris" or "Paris, Texas". Leave it out for the user’s own.'),
    units: z.enum(['metric', 'imperial']).default('metric'),
  }),
  asks: false,
  view: 'weather',

  async run({ location: named, units }, { http, secret, settings }): Promise<WeatherResult> {
    const location = named || settings().homePlace;
    if (!location)
      throw new Error('No location was given, and the user has set no home. Ask where.');
    const key = (await secret('weatherKey'))?.trim();
    const reading = await (key
      ? fromWeatherApi(http, location, key)
      : fromOpenMeteo(http, location));
    if (units === 'metric') return { ...reading, units: { temperature: '°C', windSpeed: 'km/h' } };

    const fahrenheit = (celsius: number): number => Math.round(celsius * 18 + 320) / 10;
    return {
      ...reading,
      temperature: fahrenheit(reading.temperature),
      feelsLike: fahrenheit(reading.feelsLike),
      windSpeed: Math.round(reading.windSpeed / KM_PER_MILE),
      units: { temperature: '°F', windSpeed: 'mph' },
    };
  },
});

const noSuchPlace = (location: string): string =>
  `No place called "${location}" was found. Try a nearby town, or add the country.`;
const placeName = (...parts: string[]): string => [...new Set(parts)].filter(Boolean).join(', ');
const text = z.string().catch('');

const weatherApiError = z.object({ error: z.object({ code: z.number() }) });
const weatherApiReply = z.object({
  location: z.object({ name: text, region: text, country: text }),
  current: z.object({
    temp_c: z.number(),
    feelslike_c: z.number(),
    humidity: z.number(),
    wind_kph: z.number(),
    condition: z.object({ text }),
  }),
});

async function fromWeatherApi(
  http: ToolContext['http'],
  q: string,
  key: string,
): Promise<WeatherReading> {
  const reply = await http({
    url: withQuery('https://api.weatherapi.com/v1/current.json', { key, q }),
  });
  const body = tryParseJson(reply.text);
  const { location, current } = weatherApiReply.safeParse(body).data ?? {};
  if (!location || !current) {
    const badKey = 'WeatherAPI refused the key. Replace or remove it in Settings, under Tools.';
    const reasons: Partial<Record<number, string>> = {
      1002: badKey,
      1006: noSuchPlace(q),
      2006: badKey,
      2007: 'The WeatherAPI key has used up its monthly quota. Remove it to use Open-Meteo.',
      2008: 'The WeatherAPI key is disabled. Replace or remove it in Settings, under Tools.',
    };
    const code = weatherApiError.safeParse(body).data?.error.code ?? 0;
    throw new Error(reasons[code] ?? `WeatherAPI gave no reading (${reply.status}).`);
  }
  return {
    place: placeName(location.name, location.region, location.country),
    conditions: current.condition.text,
    temperature: current.temp_c,
    feelsLike: current.feelslike_c,
    humidityPercent: current.humidity,
    windSpeed: current.wind_kph,
    source: 'WeatherAPI.com',
  };
}

const place = { name: text, admin1: text, country: text, country_code: text };
const geocodingReply = z.object({
  results: z.array(z.object({ ...place, latitude: z.number(), longitude: z.number() })).default([]),
});
const currentWeather = z.object({
  temperature_2m: z.number(),
  apparent_temperature: z.number(),
  relative_humidity_2m: z.number(),
  wind_speed_10m: z.number(),
  weather_code: z.number(),
});

/** WMO weather codes: each name holds up to and including its number. */
const CONDITIONS = Object.entries({
  0: 'Clear',
  1: 'Mainly clear',
  2: 'Partly cloudy',
  3: 'Overcast',
  48: 'Fog',
  55: 'Drizzle',
  57: 'Freezing drizzle',
  61: 'Light rain',
  63: 'Rain',
  65: 'Heavy rain',
  67: 'Freezing rain',
  71: 'Light snow',
  77: 'Snow',
  82: 'Rain showers',
  86: 'Snow showers',
  95: 'Thunderstorm',
  99: 'Thunderstorm with hail',
});

async function fromOpenMeteo(http: ToolContext['http'], location: string): Promise<WeatherReading> {
  const get = async <Body>(
    url: string,
    query: Record<string, string>,
    schema: z.ZodType<Body>,
  ): Promise<Body> => {
    const reply = await http({ url: withQuery(url, query) });
    const body = schema.safeParse(tryParseJson(reply.text));
    if (reply.ok && body.success) return body.data;
    throw new Error(`Open-Meteo gave no reading (${reply.status}). Try again later.`);
  };

  const [name = '', ...hints] = location.split(',').map((part) => part.trim().toLowerCase());
  const search = (name: string) =>
    get('https://geocoding-api.open-meteo.com/v1/search', { name, count: '20' }, geocodingReply);
  let { results } = await search([name, ...hints].join(', '));
  // The geocoder narrows by a region or a country after a comma, but may not know what follows it.
  if (results.length === 0 && hints.length > 0) ({ results } = await search(name));
  const hinted = results.find(({ admin1, country, country_code: code }) =>
    hints.every((hint) => [admin1, country, code].some((part) => part.toLowerCase() === hint)),
  );
  const found = hinted ?? results[0];
  if (!found) throw new Error(noSuchPlace(location));

  const { current } = await get(
    'https://api.open-meteo.com/v1/forecast',
    {
      latitude: `${found.latitude}`,
      longitude: `${found.longitude}`,
      current: Object.keys(currentWeather.shape).join(),
    },
    z.object({ current: currentWeather }),
  );
  return {
    place: placeName(found.name, found.admin1, found.country),
    conditions: CONDITIONS.find(([last]) => current.weather_code <= Number(last))?.[1] ?? 'Unknown',
    temperature: current.temperature_2m,
    feelsLike: current.apparent_temperature,
    humidityPercent: current.relative_humidity_2m,
    windSpeed: current.wind_speed_10m,
    source: 'Open-Meteo.com',
  };
}
