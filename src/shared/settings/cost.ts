import { z } from 'zod';
import { NO_TOKENS, type Tokens, type Usage } from '../conversation/usage';
import { filledLine } from './fields';

const ADVICE = 'Enter a number of US dollars, such as 2.50.';
const dollars = z.coerce.number(ADVICE).min(0, ADVICE).max(1e6, ADVICE);

/** US dollars per million tokens. */
export const priceSchema = z.object({
  model: filledLine,
  /** The day these were last known to be right. */
  asOf: z.iso.date(),
  textIn: dollars,
  cachedTextIn: dollars,
  textOut: dollars,
  audioIn: dollars,
  cachedAudioIn: dollars,
  audioOut: dollars,
  /** For a minute of transcribed speech. Where it is set, a transcript's tokens are not priced. */
  perMinute: dollars.optional(),
});
export type Price = z.infer<typeof priceSchema>;

/**
 * From each model's page under https://developers.openai.com/api/docs/models. Those pages carry no
 * date, so `asOf` is when someone else last reported the same figures.
 */
const LIST_PRICES: Price[] = [
  {
    model: 'gpt-realtime-2.1',
    asOf: '2026-10-17',
    textIn: 4,
    cachedTextIn: 0.4,
    textOut: 24,
    audioIn: 32,
    cachedAudioIn: 0.4,
    audioOut: 64,
  },
  {
    model: 'gpt-realtime-2.1-mini',
    asOf: '2026-10-17',
    textIn: 0.6,
    cachedTextIn: 0.06,
    textOut: 2.4,
    audioIn: 10,
    cachedAudioIn: 0.3,
    audioOut: 20,
  },
  {
    model: 'gpt-6-luna',
    asOf: '2026-09-22',
    textIn: 0.1,
    cachedTextIn: 0.01,
    textOut: 0.5,
    audioIn: 0,
    cachedAudioIn: 0,
    audioOut: 0,
  },
  { model: 'gpt-transcribe', asOf: '2026-09-30', ...NO_TOKENS, perMinute: 0.0045 },
  { model: 'gpt-live-transcribe', asOf: '2026-09-30', ...NO_TOKENS, perMinute: 0.017 },
  { model: 'gpt-realtime-whisper', asOf: '2026-09-30', ...NO_TOKENS, perMinute: 0.017 },
];

/** OpenAI's fee for each search, whatever the model: $10 for a thousand. */
const DOLLARS_PER_SEARCH = 0.01;

export const costSettings = z.object({
  /** The user's own, which beat the list prices. */
  prices: z.array(priceSchema),
  /** 0 is no cap. */
  dailyCap: dollars,
});
export type CostSettings = z.infer<typeof costSettings>;

export const COST_DEFAULTS: CostSettings = { prices: [], dailyCap: 0 };

export function priceTable(own: Price[]): Price[] {
  return [...new Map([...LIST_PRICES, ...own].map((price) => [price.model, price])).values()];
}

export function priceOf(model: string, own: Price[]): Price | undefined {
  const table = priceTable(own);
  // A server may name the dated snapshot that it ran.
  return [model, model.replace(/-\d{4}-\d\d-\d\d$/, '')]
    .map((name) => table.find((each) => each.model === name))
    .find(Boolean);
}

export interface Estimate {
  tokens: number;
  /** Of transcribed speech. */
  seconds: number;
  searches?: number;
  /** Of what has a price. Absent when nothing has. */
  dollars?: number;
  unpriced: string[];
}

export function estimate(usages: readonly Usage[], own: Price[]): Estimate {
  const total: Estimate = { tokens: 0, seconds: 0, unpriced: [] };
  for (const usage of usages) {
    const price = priceOf(usage.model, own);
    if (price) total.dollars = (total.dollars ?? 0) + dollarsFor(usage, price);
    else if (!total.unpriced.includes(usage.model)) total.unpriced.push(usage.model);
    total.tokens += Object.values(usage.tokens).reduce((sum, count) => sum + count);
    total.seconds += usage.seconds ?? 0;
    if (!usage.searches) continue;
    total.searches = (total.searches ?? 0) + usage.searches;
    total.dollars = (total.dollars ?? 0) + usage.searches * DOLLARS_PER_SEARCH;
  }
  return total;
}

function dollarsFor({ tokens, seconds }: Usage, price: Price): number {
  if (seconds !== undefined && price.perMinute) return (seconds / 60) * price.perMinute;
  const counts = Object.entries(tokens) as [keyof Tokens, number][];
  return counts.reduce((sum, [kind, count]) => sum + (count * price[kind]) / 1e6, 0);
}

export function describeEstimate(total: Estimate): string {
  const { tokens, seconds, searches, dollars, unpriced } = total;
  const length = seconds < 120 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
  const counted = [
    ...(tokens > 0 || seconds === 0 ? [`${tokens.toLocaleString('en')} tokens`] : []),
    ...(seconds > 0 ? [`${length} transcribed`] : []),
    ...(searches ? [`${searches} web ${searches === 1 ? 'search' : 'searches'}`] : []),
  ].join(' · ');
  if (dollars === undefined) return counted;
  const digits = dollars < 0.1 ? 3 : 2;
  const amount = dollars < 0.0005 ? 'under $0.001' : `about $${dollars.toFixed(digits)}`;
  return `${counted} · ${amount}${unpriced.length > 0 ? ', part unpriced' : ''}`;
}

/** The local date, as in 2026-01-31. */
export function dayOf(date: Date): string {
  return new Date(+date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
