import { useState, type ReactNode } from 'react';
import type { ImportPreview } from '../../../shared/ipc/settings';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { Input } from '../fields/controls';

type Outcome = { done: string } | { error: string };

export function ImportFields(): ReactNode {
  const [text, setText] = useState('');
  const [preview, setPreview] = useState<ImportPreview>();
  const [outcome, setOutcome] = useState<Outcome>();
  const hasNoKeychain = useApp(({ keychainError }) => keychainError !== undefined);

  const look = async (pasted?: string): Promise<void> => {
    const reply = await bridge.previewImport(pasted);
    if (!reply) return;
    setPreview(reply.ok ? reply.preview : undefined);
    setOutcome(reply.ok ? undefined : reply);
  };
  const apply = async (storage: 'keychain' | 'memory'): Promise<void> => {
    const saved = await bridge.applyImport(storage);
    setOutcome(saved.ok ? { done: 'Imported.' } : saved);
    if (!saved.ok) return;
    setPreview(undefined);
    setText('');
  };

  return (
    <>
      <p className="intro">
        Sayso reads the MCP configurations of Claude Desktop, Cursor and VS Code,
        openai-realtime-ui’s webhook export, Gabber tool definitions, .env files and its own
        exports.
      </p>
      {preview ? (
        <section className="item" aria-label="Preview">
          <Preview {...preview} />
          <div className="row">
            <button className="primary" onClick={() => void apply('keychain')}>
              Import
            </button>
            {hasNoKeychain && (
              <button onClick={() => void apply('memory')}>Import, with secrets in memory</button>
            )}
            <button onClick={() => setPreview(undefined)}>Cancel</button>
          </div>
        </section>
      ) : (
        <>
          <Input
            label="Paste here"
            rows={4}
            value={text}
            onChange={setText}
            hint="Nothing changes until you have seen a preview."
          />
          <div className="row">
            <button
              className="primary"
              disabled={text.trim() === ''}
              onClick={() => void look(text)}
            >
              Preview
            </button>
            <button onClick={() => void look()}>Choose a file…</button>
          </div>
        </>
      )}
      {outcome && <OutcomeNote {...outcome} />}
    </>
  );
}

export function ExportFields(): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const exportAll = async (): Promise<void> => {
    const saved = await bridge.exportSettings();
    if (saved) setOutcome(saved.ok ? { done: 'Exported.' } : saved);
  };
  return (
    <>
      <p className="intro">
        It holds no key, password or token. It does hold addresses and command arguments as you
        typed them.
      </p>
      <div>
        <button onClick={() => void exportAll()}>Export settings…</button>
      </div>
      {outcome && <OutcomeNote {...outcome} />}
    </>
  );
}

function OutcomeNote(outcome: Outcome): ReactNode {
  if ('error' in outcome) return <Banner problem={{ advice: outcome.error }} />;
  return (
    <p role="status" className="success">
      {outcome.done}
    </p>
  );
}

function Preview({ format, changes, commands, warnings }: ImportPreview): ReactNode {
  return (
    <>
      <strong>From this {format}</strong>
      <ul className="bullets">
        {changes.map((change, index) => (
          <li key={index}>{change}</li>
        ))}
      </ul>
      {commands.length > 0 && <strong>Sayso will run</strong>}
      {commands.map((command, index) => (
        <pre key={index}>{command}</pre>
      ))}
      {warnings.map((warning) => (
        <Banner key={warning} tone="warning" problem={{ advice: warning }} />
      ))}
    </>
  );
}
