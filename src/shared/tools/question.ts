/** A form that a tool's server puts to the user in the middle of a call. */
import { z } from 'zod';

export interface FormField {
  name: string;
  label: string;
  hint?: string;
  required: boolean;
  kind: 'text' | 'number' | 'integer' | 'boolean' | 'choice' | 'choices';
  options: { value: string; label: string }[];
  /** What the field holds until the user changes it. */
  initial: FieldValue;
  /** Bounds on a number, on the length of text, or on how many choices are made. */
  min?: number;
  max?: number;
  format?: keyof typeof FORMATS;
}

export interface Question {
  id: string;
  /** The name of the server that asks. */
  asker: string;
  message: string;
  fields: FormField[];
  /** The server had several calls running, and does not say which of them asks. */
  mayBeForOtherCall?: boolean;
}

export const OTHER_CALL_WARNING =
  'This server had several calls running, and did not say which one asks. The question may be about another call.';

/** Numbers are held as they were typed, so that a long one keeps its digits. */
const fieldValue = z.union([z.string().max(100_000), z.boolean(), z.array(z.string())]);
export type FieldValue = z.infer<typeof fieldValue>;

export const formAnswerSchema = z.discriminatedUnion('action', [
  z.object({ action: z.literal('accept'), values: z.record(z.string(), fieldValue) }),
  z.object({ action: z.enum(['decline', 'cancel']) }),
]);
export type FormAnswer = z.infer<typeof formAnswerSchema>;

export interface CallProgress {
  /** From 0 to 1. Absent when the server does not know the total. */
  fraction?: number;
  message?: string;
}

/** What a running call has to show besides its arguments. */
export interface CallUpdate {
  callId: string;
  progress?: CallProgress;
  question?: Question;
}

const FORMATS = {
  email: [(text) => /^[^\s@]+@[^\s@]+$/.test(text), 'an email address'],
  uri: [(text) => URL.canParse(text), 'a whole address, such as https://example.com'],
  date: [(text) => z.iso.date().safeParse(text).success, 'a date, such as 2030-12-31'],
  'date-time': [
    (text) => z.iso.datetime({ offset: true }).safeParse(text).success,
    'a date and time, such as 2030-12-31T09:30:00Z',
  ],
} satisfies Record<string, [(text: string) => boolean, string]>;

export function initialValues(fields: FormField[]): Record<string, FieldValue> {
  return Object.fromEntries(fields.map(({ name, initial }) => [name, initial]));
}

export function isBlank(value: FieldValue | undefined): value is undefined | '' | [] {
  return value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
}

/** What is wrong with the value, in words for the user. */
export function fieldError(field: FormField, value: FieldValue | undefined): string | undefined {
  if (isBlank(value)) return field.required ? 'This is needed.' : undefined;
  const { kind, options, format } = field;
  const isOption = (given: string): boolean => options.some((option) => option.value === given);

  if (kind === 'boolean') return typeof value === 'boolean' ? undefined : 'Answer yes or no.';
  if (kind === 'choices') {
    if (!Array.isArray(value) || !value.every(isOption)) return 'Choose from the list.';
    return outOfBounds(field, value.length, (bound) => `Choose ${bound}.`);
  }
  if (typeof value !== 'string') return 'Enter one value.';
  if (kind === 'choice') return isOption(value) ? undefined : 'Choose from the list.';
  if (kind === 'text') {
    if (format && !FORMATS[format][0](value)) return `Enter ${FORMATS[format][1]}.`;
    return outOfBounds(field, Array.from(value).length, (bound) => `Use ${bound} characters.`);
  }
  if (kind === 'integer' && !/^-?\d+$/.test(value.trim())) return 'Enter a whole number.';
  if (!/^-?(\d+|\d*\.\d+)(e[+-]?\d{1,2})?$/i.test(value.trim())) return 'Enter a number.';
  return outOfBounds(field, Number(value), (bound) => `It must be ${bound}.`);
}

export function formFits(fields: FormField[], values: Record<string, FieldValue>): boolean {
  return fields.every((field) => fieldError(field, values[field.name]) === undefined);
}

function outOfBounds(
  { min = -Infinity, max = Infinity }: FormField,
  amount: number,
  words: (bound: string) => string,
): string | undefined {
  if (amount < min) return words(`at least ${min}`);
  return amount > max ? words(`at most ${max}`) : undefined;
}
