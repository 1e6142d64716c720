import { useState, type ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { FieldNote, TextField } from '../fields/fields';
import { DeleteButton, type Adding } from '../fields/list-editor';
import { SecretField } from '../fields/secret-field';
import { SourceState } from './source-state';

export function FlowiseChatflow({ isAdding, onEnd }: Adding): ReactNode {
  const { flowiseUrl, flowiseChatflow } = useApp(({ settings }) => settings);
  const [error, setError] = useState<string>();
  if (!isAdding && !flowiseUrl && !flowiseChatflow) return null;

  const remove = async (): Promise<void> => {
    const saved = await bridge.updateSettings({ flowiseUrl: '', flowiseChatflow: '' });
    setError(saved.ok ? undefined : saved.error);
    if (isAdding) onEnd();
  };
  return (
    <section className="item" aria-label="Flowise" data-findable="">
      <header>
        <h3>Flowise chatflow</h3>
        <DeleteButton noun="chatflow" onDelete={() => void remove()} />
      </header>
      <p className="intro">The tools that are connected to its agent. They run inside Flowise.</p>
      <div className="pair">
        <TextField
          autoFocus={isAdding}
          name="flowiseUrl"
          label="Address"
          placeholder="http://localhost:3000"
        />
        <TextField
          name="flowiseChatflow"
          label="Chatflow id"
          hint="The last part of the chatflow’s address in Flowise."
        />
      </div>
      <SecretField name="flowiseKey" label="API key" disabled={flowiseUrl === ''} />
      <SourceState id="flowise" action="Refresh" />
      <FieldNote error={error} />
    </section>
  );
}
