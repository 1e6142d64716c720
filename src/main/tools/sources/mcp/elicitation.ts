/** Turns an MCP server's request for input into a form, and the filled-in form into its reply. */
import type { ElicitRequestFormParams, ElicitResult } from '@modelcontextprotocol/client';
import { randomUUID } from 'node:crypto';
import { isRecord, LongNumber, markLongNumber, tryParseExactJson } from '../../../../shared/json';
import {
  isBlank,
  type FieldValue,
  type FormAnswer,
  type FormField,
} from '../../../../shared/tools/question';

type RequestedSchema = ElicitRequestFormParams['requestedSchema'];
type Property = RequestedSchema['properties'][string];

/** The key of a form's schema under which mcp-wire.ts lists the defaults that the client rounds. */
export const LONG_DEFAULTS = 'app.sayso/longDefaults';
/** With an option's position, this stands in for a value that holds a secret. */
const HIDDEN_OPTION = `${randomUUID()}:`;

export function formFields(schema: RequestedSchema): FormField[] {
  const { properties, required = [], [LONG_DEFAULTS]: noted } = schema;
  const digits = new Map(Object.entries(isRecord(noted) ? (noted as Record<string, string>) : {}));
  return Object.entries(properties).map(([name, property]) => ({
    name,
    label: property.title ?? name,
    hint: property.description,
    required: required.includes(name),
    options: [],
    initial:
      typeof property.default === 'number'
        ? String(digits.get(name) ?? property.default)
        : (property.default ?? ''),
    ...controlFor(property),
  }));
}

/** A typed default that holds a secret is left empty, since "[secret]" would be sent as the answer. */
export function withoutSecrets(fields: FormField[], redact: (text: string) => string): FormField[] {
  return fields.map(({ label, hint, initial, options, ...field }) => {
    const shown = (value: string): string => {
      if (redact(value) === value) return value;
      const index = options.findIndex((option) => option.value === value);
      return index < 0 ? '' : `${HIDDEN_OPTION}${index}`;
    };
    return {
      ...field,
      label: redact(label),
      hint: hint && redact(hint),
      options: options.map((option) => ({
        value: shown(option.value),
        label: redact(option.label),
      })),
      initial: mapText(initial, shown),
    };
  });
}

/** `fields` are the server's own, with any secrets still in them. */
export function elicitResult(fields: FormField[], answer: FormAnswer): ElicitResult {
  if (answer.action !== 'accept') return answer;
  const entries = fields.flatMap((field) => {
    const value = answer.values[field.name];
    return isBlank(value) ? [] : [[field.name, sentValue(field, value)] as const];
  });
  return { action: 'accept', content: Object.fromEntries(entries) };
}

function controlFor(property: Property): Pick<FormField, 'kind'> & Partial<FormField> {
  switch (property.type) {
    case 'boolean':
      return { kind: 'boolean', initial: property.default ?? false };
    case 'number':
    case 'integer':
      return { kind: property.type, min: property.minimum, max: property.maximum };
    case 'array': {
      const { items, minItems: min, maxItems: max, default: initial = [] } = property;
      const options = 'anyOf' in items ? items.anyOf.map(titled) : named(items.enum);
      return { kind: 'choices', options, min, max, initial };
    }
    case 'string':
      if ('oneOf' in property) return { kind: 'choice', options: property.oneOf.map(titled) };
      if ('enum' in property) {
        const labels = 'enumNames' in property ? property.enumNames : [];
        return { kind: 'choice', options: named(property.enum, labels) };
      }
      return {
        kind: 'text',
        min: property.minLength,
        max: property.maxLength,
        format: property.format,
      };
  }
}

function titled(option: { const: string; title: string }): FormField['options'][number] {
  return { value: option.const, label: option.title };
}

function named(values: string[], labels: string[] = []): FormField['options'] {
  return values.map((value, index) => ({ value, label: labels[index] ?? value }));
}

function mapText(value: FieldValue, change: (text: string) => string): FieldValue {
  if (typeof value === 'boolean') return value;
  return Array.isArray(value) ? value.map(change) : change(value);
}

function sentValue({ kind, options }: FormField, value: FieldValue): FieldValue | number {
  if (options.length > 0) {
    const own = (text: string): string =>
      options.find((_, index) => text === `${HIDDEN_OPTION}${index}`)?.value ?? text;
    return mapText(value, own);
  }
  if (typeof value !== 'string' || (kind !== 'number' && kind !== 'integer')) return value;
  const exact = tryParseExactJson(value.trim().replace(/^(-?)0+(?=\d)/, '$1'));
  return exact instanceof LongNumber ? markLongNumber(exact) : Number(value);
}
