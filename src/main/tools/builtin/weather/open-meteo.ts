import { z } from 'zod';
import { tryParseJson } from '../../../../shared/json';
import { withQuery } from '../../../net/http';
import type { ToolContext } from '../../tool';
import { FORECAST_DAYS, noSuchPlace, placeName, text, type Reading } from './reading';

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

/** A value is null where the model does not reach that far. */
const series = z.array(z.number().nullable());
const hourly = z.object({
  temperature_2m: series,
  precipitation_probability: series,
  weather_code: series,
});
const daily = z.object({
  temperature_2m_max: series,
  temperature_2m_min: series,
  precipitation_probability_max: series,
  wind_speed_10m_max: series,
  weather_code: series,
});
const times = { time: z.array(z.string()) };
const forecastReply = z.object({
  current: z.object({ time: z.string() }),
  hourly: hourly.extend(times),
  daily: daily.extend(times),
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

const conditionsOf = (code?: number | null): string =>
  CONDITIONS.find(([last]) => (code ?? Infinity) <= Number(last))?.[1] ?? 'Unknown';

export async function fromOpenMeteo(
  http: ToolContext['http'],
  location: string,
  wantsForecast: boolean,
): Promise<Reading> {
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

  const body = await get(
    'https://api.open-meteo.com/v1/forecast',
    {
      latitude: `${found.latitude}`,
      longitude: `${found.longitude}`,
      current: Object.keys(currentWeather.shape).join(),
      ...(wantsForecast && {
        hourly: Object.keys(hourly.shape).join(),
        daily: Object.keys(daily.shape).join(),
        forecast_days: `${FORECAST_DAYS}`,
        timezone: 'auto',
      }),
    },
    z.looseObject({ current: currentWeather.loose() }),
  );
  const { current } = body;
  return {
    forecast: forecastIn(body),
    current: {
      place: placeName(found.name, found.admin1, found.country),
      conditions: conditionsOf(current.weather_code),
      temperature: current.temperature_2m,
      feelsLike: current.apparent_temperature,
      humidityPercent: current.relative_humidity_2m,
      windSpeed: current.wind_speed_10m,
      source: 'Open-Meteo.com',
    },
  };
}

function forecastIn(body: unknown): Reading['forecast'] {
  const { data } = forecastReply.safeParse(body);
  if (!data) return undefined;
  const { hourly: hours, daily: days } = data;
  return {
    now: data.current.time,
    days: days.time.flatMap((date, index) => {
      const [high, low] = [days.temperature_2m_max[index], days.temperature_2m_min[index]];
      if (typeof high !== 'number' || typeof low !== 'number') return [];
      return {
        date,
        conditions: conditionsOf(days.weather_code[index]),
        high,
        low,
        precipitationPercent: days.precipitation_probability_max[index] ?? undefined,
        windSpeed: days.wind_speed_10m_max[index] ?? undefined,
      };
    }),
    hours: hours.time.flatMap((time, index) => {
      const temperature = hours.temperature_2m[index];
      if (typeof temperature !== 'number') return [];
      return {
        time,
        conditions: conditionsOf(hours.weather_code[index]),
        temperature,
        precipitationPercent: hours.precipitation_probability[index] ?? undefined,
      };
    }),
  };
}
