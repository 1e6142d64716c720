import { z } from 'zod';
import type { WeatherDay, WeatherHour, WeatherResult } from '../../../../shared/tools/results';

/** What a weather service gives, in degrees Celsius and km/h. */
export interface Reading {
  current: Omit<WeatherResult, 'units' | 'today' | 'hours' | 'days'>;
  /** In the place's own time. `now` has the form 2026-01-31T09:15. */
  forecast?: { now: string; hours: WeatherHour[]; days: Omit<WeatherDay, 'weekday'>[] };
}

export const FORECAST_DAYS = 14;
export const text = z.string().catch('');

export const noSuchPlace = (location: string): string =>
  `No place called "${location}" was found. Try a nearby town, or add the country.`;
export const placeName = (...parts: string[]): string =>
  [...new Set(parts)].filter(Boolean).join(', ');
