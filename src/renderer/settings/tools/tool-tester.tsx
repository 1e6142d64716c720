import { useEffect, useRef, useState, type ReactNode } from 'react';
import { z } from 'zod';
import type { ToolEntry } from '../../../shared/conversation/entries';
import { stringifyExactJson, tryParseExactJson } from '../../../shared/json';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { ToolCard } from '../../tools/tool-card';
import { Input, plainOptions, Select } from '../fields/controls';

const propertySchema = z
  .object({
    type: z.unknown(),
    description: z.string(),
    enum: z.array(z.unknown()),
    default: z.unknown(),
  })
  .partial()
  .catch({});
const parametersSchema = z.object({
  properties: z.record(z.string(), propertySchema).catch({}),
  required: z.array(z.string()).catch([]),
});
type Property = z.infer<typeof propertySchema>;

interface ToolTesterProps {
  name: string;
  /** Arguments that are decided already, and get no box. */
  fixed?: Record<string, string>;
}

/** A Test button, which opens a form made from the tool's schema. The call is a real one. */
export function ToolTester(props: ToolTesterProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <div>
        <button aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          {isOpen ? 'Close test' : 'Test'}
        </button>
      </div>
      {isOpen && <TestForm {...props} />}
    </>
  );
}

function TestForm({ name, fixed = {} }: ToolTesterProps): ReactNode {
  const parameters = useApp(({ tools }) => tools.find((tool) => tool.name === name)?.parameters);
  const { properties, required } = parametersSchema.parse(parameters ?? {});
  const fields = Object.entries(properties).filter(([key]) => !(key in fixed));
  const [texts, setTexts] = useState<Partial<Record<string, string>>>({});
  const [call, setCall] = useState<ToolEntry>();
  const card = useRef<HTMLDivElement>(null);
  const asks = useApp(({ approvals }) => approvals.some(({ id }) => id === call?.id));
  useEffect(() => {
    card.current?.scrollIntoView({ block: 'nearest' });
  }, [call, asks]);
  const amend = (id: string, change: Partial<ToolEntry>): void =>
    setCall((current) => (current?.id === id ? { ...current, ...change } : current));
  useEffect(() => bridge.onToolRequest(({ id, endpoint }) => amend(id, { endpoint })), []);

  const run = async (): Promise<void> => {
    const entered = fields.flatMap(([key, property]) => {
      const text = texts[key];
      // What is not JSON goes as text, so that the tool's own error says what it wanted.
      return text
        ? [[key, property.type === 'string' ? text : (tryParseExactJson(text) ?? text)] as const]
        : [];
    });
    const request = {
      id: crypto.randomUUID(),
      name,
      arguments: stringifyExactJson({ ...Object.fromEntries(entered), ...fixed }),
    };
    setCall({ kind: 'tool', ...request });
    amend(request.id, { outcome: await bridge.runTool(request) });
  };

  return (
    <div className="tester">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void run();
        }}
      >
        {fields.map(([key, property]) => (
          <ArgumentField
            key={key}
            label={required.includes(key) ? key : `${key} (optional)`}
            property={property}
            value={texts[key] ?? ''}
            onChange={(text) => setTexts({ ...texts, [key]: text })}
          />
        ))}
        <div>
          <button className="primary" disabled={call && !call.outcome}>
            Run
          </button>
        </div>
      </form>
      {call && (
        <div ref={card}>
          <ToolCard key={call.id} call={call} />
        </div>
      )}
    </div>
  );
}

function ArgumentField(props: {
  label: string;
  property: Property;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  const { property, ...control } = props;
  const { type, description: hint } = property;
  const asText = (value: unknown): string =>
    typeof value === 'string' ? value : JSON.stringify(value);
  const usual = property.default === undefined ? '' : asText(property.default);
  const choices = type === 'boolean' ? [true, false] : property.enum;
  if (choices) {
    const options: Record<string, string> = {
      '': usual && `${usual} (default)`,
      ...plainOptions(choices.map(asText)),
    };
    return <Select {...control} hint={hint} options={options} />;
  }
  const example =
    type === 'array' ? '["one", "two"]' : type === 'object' ? '{"name": "value"}' : undefined;
  return (
    <Input {...control} hint={hint} rows={example ? 2 : undefined} placeholder={example ?? usual} />
  );
}
