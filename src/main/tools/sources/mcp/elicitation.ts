/** Turns an MCP server's request for input into a form, and the filled-in form into its reply. */
import type { ElicitRequestFormParams, ElicitResult } from '@modelcontextprotocol/client';
import { LongNumber, markLongNumber, tryParseExactJson } from '../../../../shared/json';
import {
  isBlank,
  type FieldValue,
  type FormAnswer,
  type FormField,
} from '../../../../shared/tools/question';

type RequestedSchema = ElicitRequestFormParams['requestedSchema'];
type Property = RequestedSchema['properties'][string];

export function formFields({ properties, required = [] }: RequestedSchema): FormField[] {
  return Object.entries(properties).map(([name, property]) => ({
    name,
    label: property.title ?? name,
    hint: property.description,
    required: required.includes(name),
    options: [],
    initial:
      typeof property.default === 'number' ? `${property.default}` : (property.default ?? ''),
    ...controlFor(property),
  }));
}

/** A default that holds a secret is left empty, since "[secret]" would be sent as the answer. */
export function withoutSecrets(fields: FormField[], redact: (text: string) => string): FormField[] {
  return fields.map(({ label, hint, initial, ...field }) => ({
    ...field,
    label: redact(label),
    hint: hint && redact(hint),
    initial: field.kind === 'text' && redact(String(initial)) !== initial ? '' : initial,
  }));
}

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

function sentValue({ kind }: FormField, value: FieldValue): FieldValue | number {
  if (typeof value !== 'string' || (kind !== 'number' && kind !== 'integer')) return value;
  const exact = tryParseExactJson(value.trim().replace(/^(-?)0+(?=\d)/, '$1'));
  return exact instanceof LongNumber ? markLongNumber(exact) : Number(value);
}
