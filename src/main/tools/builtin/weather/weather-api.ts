import { z } from 'zod';
import { tryParseJson } from '../../../../shared/json';
import { withQuery } from '../../../net/http';
import type { ToolContext } from '../../tool';
import { FORECAST_DAYS, noSuchPlace, placeName, text, type Reading } from './reading';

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

const percent = z.coerce.number().catch(0);
const condition = z.object({ text: text.transform((words) => words.trim()) });
/** Its times have the form "2026-01-31 9:15". */
const localTime = z
  .string()
  .transform((time) => `${time.slice(0, 10)}T${time.slice(11).padStart(5, '0')}`);
const forecastDay = z.object({
  date: z.iso.date(),
  day: z.object({
    maxtemp_c: z.number(),
    mintemp_c: z.number(),
    maxwind_kph: z.number().optional(),
    daily_chance_of_rain: percent,
    daily_chance_of_snow: percent,
    condition,
  }),
  hour: z.array(
    z.object({
      time: localTime,
      temp_c: z.number(),
      chance_of_rain: percent,
      chance_of_snow: percent,
      condition,
    }),
  ),
});
const forecastReply = z.object({
  location: z.object({ localtime: localTime }),
  forecast: z.object({ forecastday: z.array(forecastDay) }),
});

export async function fromWeatherApi(
  http: ToolContext['http'],
  q: string,
  key: string,
  wantsForecast: boolean,
): Promise<Reading> {
  const reply = await http({
    url: wantsForecast
      ? withQuery('https://api.weatherapi.com/v1/forecast.json', {
          key,
          q,
          days: `${FORECAST_DAYS}`,
        })
      : withQuery('https://api.weatherapi.com/v1/current.json', { key, q }),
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
    forecast: forecastIn(body),
    current: {
      place: placeName(location.name, location.region, location.country),
      conditions: current.condition.text,
      temperature: current.temp_c,
      feelsLike: current.feelslike_c,
      humidityPercent: current.humidity,
      windSpeed: current.wind_kph,
      source: 'WeatherAPI.com',
    },
  };
}

function forecastIn(body: unknown): Reading['forecast'] {
  const { location, forecast } = forecastReply.safeParse(body).data ?? {};
  if (!location || !forecast) return undefined;
  return {
    now: location.localtime,
    days: forecast.forecastday.map(({ date, day }) => ({
      date,
      conditions: day.condition.text,
      high: day.maxtemp_c,
      low: day.mintemp_c,
      precipitationPercent: Math.max(day.daily_chance_of_rain, day.daily_chance_of_snow),
      windSpeed: day.maxwind_kph,
    })),
    hours: forecast.forecastday
      .flatMap(({ hour }) => hour)
      .map((hour) => ({
        time: hour.time,
        conditions: hour.condition.text,
        temperature: hour.temp_c,
        precipitationPercent: Math.max(hour.chance_of_rain, hour.chance_of_snow),
      })),
  };
}
