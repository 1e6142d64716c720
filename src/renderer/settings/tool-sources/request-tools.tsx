import { Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  PARAMETER_TYPES,
  requestToolSchema,
  type RequestTool,
} from '../../../shared/settings/tools';
import { useApp } from '../../app-state';
import { IconButton } from '../../widgets/icon-button';
import { Checkbox, Input, plainOptions, Select } from '../fields/controls';
import { FieldNote, TextField } from '../fields/fields';
import { ListEditor, type Adding, type Editing } from '../fields/list-editor';
import { OwnSecretField } from '../fields/own-secret-field';
import { ToolTester } from '../tools/tool-tester';

type Parameter = RequestTool['parameters'][number];

export function RequestTools(adding: Adding): ReactNode {
  const { requestTools, eventsUrl } = useApp(({ settings }) => settings);
  return (
    <>
      <ListEditor
        {...adding}
        kind="Web request"
        about="Each call is a signed POST of its arguments, in the way that Gabber back ends expect."
        setting="requestTools"
        noun="tool"
        items={requestTools}
        schema={requestToolSchema}
        blank={(id): RequestTool => ({ id, name: '', description: '', url: '', parameters: [] })}
        nameOf={({ name }) => name}
        form={form}
        details={({ name, url, description }) => (
          <>
            <code>POST {url}</code>
            {description && <p className="intro">{description}</p>}
            <ToolTester name={name} />
          </>
        )}
      />
      {(requestTools.length > 0 || eventsUrl !== '') && (
        <section className="item" aria-label="For all web requests" data-findable="">
          <h3>For all web requests</h3>
          <TextField
            name="eventsUrl"
            label="Events address (optional)"
            hint="It is told when calls start and finish. No call waits for it."
          />
          <OwnSecretField name="signingSecret" label="Signing secret" />
        </section>
      )}
    </>
  );
}

function form({ item, change, field, errorAt }: Editing<RequestTool>): ReactNode {
  const { parameters } = item;
  const setParameters = (next: Parameter[]): void => change({ ...item, parameters: next });
  const hasRowError = parameters.some((_, index) => errorAt('parameters', index));
  return (
    <>
      <Input autoFocus label="Name" placeholder="book_table" {...field('name')} />
      <Input label="Address" placeholder="https://example.com/tools/book" {...field('url')} />
      <Input label="Description" hint="Tell the model when to use it." {...field('description')} />
      {parameters.map((parameter, index) => {
        const set = (part: Partial<Parameter>): void =>
          setParameters(parameters.with(index, { ...parameter, ...part }));
        return (
          <div key={index} role="group" aria-label={`Parameter ${index + 1}`} className="parameter">
            <Input
              label="Parameter"
              value={parameter.name}
              error={errorAt('parameters', index)}
              onChange={(name) => set({ name })}
            />
            <Select
              label="Type"
              value={parameter.type}
              options={plainOptions(PARAMETER_TYPES)}
              onChange={(type) => set({ type })}
            />
            <Input
              label="Meaning"
              value={parameter.description}
              onChange={(description) => set({ description })}
            />
            <Checkbox
              label="Required"
              value={parameter.required}
              onChange={(required) => set({ required })}
            />
            <IconButton
              icon={X}
              label="Remove parameter"
              onClick={() => setParameters(parameters.toSpliced(index, 1))}
            />
          </div>
        );
      })}
      <FieldNote error={hasRowError ? undefined : errorAt('parameters')} />
      <div>
        <button
          type="button"
          onClick={() =>
            setParameters([
              ...parameters,
              { name: '', description: '', type: 'string', required: true },
            ])
          }
        >
          <Plus /> Add parameter
        </button>
      </div>
    </>
  );
}
