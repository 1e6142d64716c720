/** What tools return and their views draw. */
import { z } from 'zod';
import { usageSchema } from '../conversation/usage';
import { memorySchema } from './memory';
import { timerSchema } from './timer';

export const datetimeResult = z.object({
  formatted: z.string(),
  iso: z.string(),
  timezone: z.string(),
  /** The time that was converted, in its own zone. */
  from: z.object({ iso: z.string(), timezone: z.string() }).optional(),
});

export const paletteResult = z.object({
  theme: z.string(),
  colors: z.array(z.string().regex(/^#[\dA-F]{6}$/)),
});

export const searchResult = z.object({
  query: z.string(),
  answers: z.array(z.string()),
  results: z.array(z.object({ title: z.string(), url: z.string(), content: z.string() })),
  /** Of a search that is paid for. */
  usage: usageSchema.optional(),
});

const sky = { conditions: z.string(), precipitationPercent: z.number().optional() };
/** Times and dates are the place's own. */
const weatherHour = z.object({ time: z.string(), temperature: z.number(), ...sky });
const weatherDay = z.object({
  weekday: z.string(),
  date: z.string(),
  high: z.number(),
  low: z.number(),
  windSpeed: z.number().optional(),
  ...sky,
});

export const weatherResult = z.object({
  place: z.string(),
  conditions: z.string(),
  temperature: z.number(),
  feelsLike: z.number(),
  humidityPercent: z.number(),
  windSpeed: z.number(),
  units: z.object({ temperature: z.string(), windSpeed: z.string() }),
  source: z.enum(['Open-Meteo.com', 'WeatherAPI.com']),
  today: z.string().optional(),
  days: z.array(weatherDay).optional(),
  hours: z.array(weatherHour).optional(),
});

export const timerResult = z.object({
  message: z.string(),
  timers: z.array(timerSchema.extend({ secondsLeft: z.number(), when: z.string().optional() })),
});

export const memoryResult = z.object({ message: z.string(), memories: z.array(memorySchema) });

export const calculatorResult = z.object({ expression: z.string(), result: z.string() });

export const clipboardResult = z.object({
  message: z.string(),
  text: z.string().optional(),
  names: z.array(z.string()).optional(),
});

export const openUrlResult = z.object({ opened: z.string() });

export const httpResult = z.object({ status: z.number(), body: z.unknown() });

export const flowiseResult = z.object({
  output: z.unknown(),
  sourceDocuments: z.array(z.unknown()),
  artifacts: z.array(z.unknown()),
});

export type WeatherResult = z.infer<typeof weatherResult>;
export type WeatherHour = z.infer<typeof weatherHour>;
export type WeatherDay = z.infer<typeof weatherDay>;
export type MemoryResult = z.infer<typeof memoryResult>;
export type TimerResult = z.infer<typeof timerResult>;
export type CalculatorResult = z.infer<typeof calculatorResult>;
export type ClipboardResult = z.infer<typeof clipboardResult>;
export type OpenUrlResult = z.infer<typeof openUrlResult>;
export type HttpResult = z.infer<typeof httpResult>;
export type FlowiseResult = z.infer<typeof flowiseResult>;
export type DatetimeResult = z.infer<typeof datetimeResult>;
export type PaletteResult = z.infer<typeof paletteResult>;
export type SearchResult = z.infer<typeof searchResult>;
