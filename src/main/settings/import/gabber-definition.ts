import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { isRecord } from '../../../shared/json';
import { requestToolSchema } from '../../../shared/settings/tools';
import { legalName } from '../../net/tool-name';
import { readEntries, type Draft } from './draft';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? '');
const definitionSchema = z.object({
  id: z.string().trim().nullish(),
  name: z.string().trim().min(1),
  description: text,
  parameters: z
    .array(
      z.object({
        name: z.string(),
        description: text,
        type: z.string().trim().toLowerCase(),
        required: z.boolean().default(false),
      }),
    )
    .default([]),
  call_settings: z.object({
    destination: z.object({
      type: z.string().trim().toLowerCase().pipe(z.literal('web_request')),
      url: z.string(),
    }),
  }),
});

/** One definition, a list of them, or a page of Gabber's listing. */
export function findGabberDefinitions(document: unknown): unknown[] | undefined {
  const listed = isRecord(document) && Array.isArray(document.values) ? document.values : document;
  const all: unknown[] = Array.isArray(listed) ? listed : [listed];
  return all.some((entry) => isRecord(entry) && 'call_settings' in entry) ? all : undefined;
}

export function readGabberDefinitions(definitions: unknown[]): Draft {
  const renamed: string[] = [];
  const { items, leftOut } = readEntries(
    definitions.map((value, index) => [
      isRecord(value) && typeof value.name === 'string' ? value.name : `Tool ${index + 1}`,
      value,
    ]),
    (value) => {
      const { id, name, call_settings: call, ...rest } = definitionSchema.parse(value);
      // The id is kept, since a back end may route by it.
      const tool = requestToolSchema.parse({
        ...rest,
        id: id || randomUUID(),
        name: legalName(name),
        url: call.destination.url,
      });
      if (tool.name !== name) renamed.push(`${name} is named ${tool.name}, as models require.`);
      return tool;
    },
    ({ name }) => name,
  );
  return {
    format: 'Gabber tool definition',
    requestTools: items,
    warnings: [...leftOut, ...renamed],
  };
}
