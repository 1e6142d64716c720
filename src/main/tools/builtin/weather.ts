import { z } from 'zod';
import { dateNamed, DAY_FORMS, weekdayOf } from '../../../shared/tools/days';
import type { WeatherResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';
import { fromOpenMeteo } from './weather/open-meteo';
import { FORECAST_DAYS, type Reading } from './weather/reading';
import { fromWeatherApi } from './weather/weather-api';

const KM_PER_MILE = 1.609344;

const schema = z.object({
  location: z
    .string()
    .trim()
    .max(200)
    .optional()
    .describe('A town, as in "Paris" or "Paris, Texas". Leave it out for the user’s own.'),
  units: z.enum(['metric', 'imperial']).default('metric'),
  day: z.string().trim().max(20).optional().describe(`A day to forecast: ${DAY_FORMS}.`),
  days: z.int().min(0).max(FORECAST_DAYS).optional().describe('How many, from "day" or today.'),
  hours: z.int().min(0).max(48).optional().describe('How many to forecast, from now.'),
});

export const weather = defineTool({
  name: 'weather',
  title: 'Weather',
  description: 'Gives the current weather in a place, and its forecast by the hour or the day.',
  schema,
  asks: false,
  view: 'weather',

  async run(args, { http, secret, settings }): Promise<WeatherResult> {
    const location = args.location || settings().homePlace;
    if (!location)
      throw new Error('No location was given, and the user has set no home. Ask where.');
    const wantsForecast = Boolean(args.day || args.days || args.hours);
    const key = (await secret('weatherKey'))?.trim();
    const reading = await (key
      ? fromWeatherApi(http, location, key, wantsForecast)
      : fromOpenMeteo(http, location, wantsForecast));
    const result = {
      ...reading.current,
      units: { temperature: '°C', windSpeed: 'km/h' },
      ...(wantsForecast && partAskedFor(reading, args)),
    };
    return args.units === 'metric' ? result : inImperialUnits(result);
  },
});

/** A single day comes with its hours. */
function partAskedFor(
  { current: { source }, forecast }: Reading,
  { day, days: dayCount, hours: hourCount }: z.infer<typeof schema>,
): Pick<WeatherResult, 'today' | 'hours' | 'days'> {
  if (!forecast?.days.length) throw new Error(`${source} gave no forecast. Try again later.`);
  const today = forecast.now.slice(0, 10);
  const first = dateNamed(day || 'today', today);
  const start = forecast.days.findIndex(({ date }) => date === first);
  if (first < today) throw new Error('There is only a forecast, and no record of past weather.');
  if (start < 0) {
    throw new Error(`The forecast from ${source} reaches only ${forecast.days.length} days ahead.`);
  }
  const days = forecast.days
    .slice(start, start + (dayCount || (day ? 1 : 0)))
    .map((each) => ({ weekday: weekdayOf(each.date), ...each }));
  const from = first === today ? forecast.now.slice(0, 13) : first;
  const coming = forecast.hours.filter(({ time }) => time >= from);
  const hours = hourCount
    ? coming.slice(0, hourCount)
    : coming.filter(({ time }) => days.length === 1 && time.startsWith(first));
  return { today, days, hours };
}

function inImperialUnits(result: WeatherResult): WeatherResult {
  const fahrenheit = (celsius: number): number => Math.round(celsius * 18 + 320) / 10;
  const mph = (kmh: number): number => Math.round(kmh / KM_PER_MILE);
  return {
    ...result,
    temperature: fahrenheit(result.temperature),
    feelsLike: fahrenheit(result.feelsLike),
    windSpeed: mph(result.windSpeed),
    units: { temperature: '°F', windSpeed: 'mph' },
    days: result.days?.map((day) => ({
      ...day,
      high: fahrenheit(day.high),
      low: fahrenheit(day.low),
      windSpeed: day.windSpeed && mph(day.windSpeed),
    })),
    hours: result.hours?.map((hour) => ({ ...hour, temperature: fahrenheit(hour.temperature) })),
  };
}
