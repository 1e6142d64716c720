/** Reads a model server's error, whatever its shape, and what in the request it objects to. */
import { z } from 'zod';
import { withoutQuotedPictures } from '../../../shared/conversation/parts';
import { isRecord } from '../../../shared/json';
import { optional } from './lenient';

/** The parts of a request that Sayso can do without, by the words that turn each down. The first match counts. */
const REFUSALS = [
  [
    'older turns',
    /context.(length|size|window)|too many tokens|prompt is too long|no user query found|input token count/i,
  ],
  ['unsigned calls', /missing.{0,20}thought.signature/i],
  [
    'replies without thinking',
    /missing.{0,20}reasoning_content|reasoning_content.{0,40}(passed back|missing)/i,
  ],
  ['encryption', /encrypted.content|^include\b/i],
  [
    'thinking',
    /reasoning.? item|type:? .reasoning|\brs_\w|reasoning_(content|details)|extra_content|thought.signature|(messages|input)[.[",].*\breasoning\b/i,
  ],
  ['memory', /previous.response|\bstore\b|response with id.*not found/i],
  ['effort', /reasoning[._ ]effort|^reasoning\b|'reasoning'|not support thinking|think value/i],
  ['strictness', /invalid_function_parameters|invalid schema|\bstrict\b/i],
  ['usage', /stream_options|include_usage/i],
  [
    'streaming',
    /^stream\b|tools with stream|stream(ing)?\W+(is )?not supported|not support stream/i,
  ],
  [
    'system message',
    /system (role|message|prompt)s?.{0,20}not (supported|allowed)|developer instruction/i,
  ],
  [
    'pictures',
    /image.input|image_url|input_image|multimodal|not support (image|vision)|(image|vision).{0,30}not (supported|enabled)/i,
  ],
] as const;

export type OptionalFeature = (typeof REFUSALS)[number][0];

interface ServerError {
  message: string;
  type?: string;
  code?: string;
  param?: string;
  /** The HTTP status that an error inside a stream stands for. */
  status?: number;
}

const label = optional(z.union([z.string(), z.number()]).transform(String));
const errorFields = z.object({
  message: z.unknown().optional(),
  detail: z.unknown().optional(),
  type: label,
  code: label,
  param: label,
  /** OpenRouter has the words of the provider behind it here. */
  metadata: optional(z.object({ raw: z.string() })),
  /** llama.cpp's. */
  n_ctx: optional(z.number()),
});

/** Gemini wraps an error in a list, Ollama sends a bare string, and vLLM leaves off the wrapper. */
export function readError(body: unknown): ServerError {
  const first: unknown = Array.isArray(body) ? body[0] : body;
  const inner = isRecord(first) ? (first.error ?? first) : first;
  if (typeof inner === 'string') return { message: withoutQuotedPictures(inner) };
  const {
    message,
    detail,
    metadata,
    n_ctx: size,
    ...labels
  } = errorFields.safeParse(inner).data ?? {};
  const said = message ?? detail ?? '';
  const words = [
    typeof said === 'string' ? said : JSON.stringify(said),
    metadata?.raw,
    size && `context size ${size}`,
  ];
  const status = /^[45]\d\d$/.test(labels.code ?? '') ? Number(labels.code) : undefined;
  return { ...labels, status, message: withoutQuotedPictures(words.filter(Boolean).join(': ')) };
}

export function featureRefusedIn({
  param,
  code,
  type,
  message,
}: ServerError): OptionalFeature | undefined {
  const about = `${param ?? ''} ${code ?? ''} ${type ?? ''} ${message}`;
  return REFUSALS.find(([, pattern]) => pattern.test(about))?.[0];
}
