import type { ReactNode } from 'react';
import { backendOf, usesFolders, type KnowledgeBackend } from '../../../shared/settings/knowledge';
import { useApp } from '../../app-state';
import { Checkbox, plainOptions, Select } from '../fields/controls';
import { TextField } from '../fields/fields';
import { PickField } from '../fields/pick-field';
import { SecretField } from '../fields/secret-field';
import { saveSetting, useSetting } from '../fields/use-setting';
import { ToolTester } from '../tools/tool-tester';
import { KnowledgeFolders } from './knowledge-folders';

const BACKENDS: Record<KnowledgeBackend, string> = {
  folders: 'Folders on this computer',
  service: 'A RAG service',
  chroma: 'A Chroma server',
};
const HINTS: Record<KnowledgeBackend, string> = {
  folders: 'No server and no key. The model is given only the passages that match a question.',
  service: 'Each question is sent to a service of yours, which finds the passages.',
  chroma: 'For a team, or for more than one computer can hold.',
};

export function KnowledgePage(): ReactNode {
  const settings = useApp((state) => state.settings);
  const isOffered = useApp(({ tools }) =>
    tools.some(({ name, enabled }) => name === 'rag_knowledge' && enabled),
  );
  const { save, error } = useSetting('knowledgeBackend');
  const backend = backendOf(settings);
  return (
    <>
      <Select
        label="Answer from"
        value={backend}
        options={BACKENDS}
        hint={HINTS[backend]}
        error={error}
        onChange={(chosen) => void save(chosen)}
      />
      {backend === 'service' && <ServiceFields />}
      {backend === 'chroma' && <ChromaFields />}
      {usesFolders(settings) && <KnowledgeFolders />}
      {backend !== 'service' && <EmbeddingsFields isOptional={backend === 'folders'} />}
      {isOffered && (
        <>
          <h3>Try a question</h3>
          <ToolTester name="rag_knowledge" />
        </>
      )}
    </>
  );
}

function ServiceFields(): ReactNode {
  const hasAddress = useApp(({ settings }) => settings.ragUrl !== '');
  return (
    <>
      <TextField
        name="ragUrl"
        label="Service address"
        placeholder="http://localhost:3001"
        hint="Sayso posts to /api/rag/query under it."
      />
      <SecretField name="ragKey" label="Bearer token (optional)" disabled={!hasAddress} />
    </>
  );
}

function ChromaFields(): ReactNode {
  const { chromaUrl, chromaUpload } = useApp((state) => state.settings);
  return (
    <>
      <div className="pair">
        <TextField name="chromaUrl" label="Chroma address" placeholder="http://localhost:8000" />
        <TextField name="chromaCollection" label="Collection" />
        <TextField name="chromaTenant" label="Tenant" placeholder="default_tenant" />
        <TextField name="chromaDatabase" label="Database" placeholder="default_database" />
      </div>
      <SecretField name="chromaToken" label="Token (optional)" disabled={chromaUrl === ''} />
      <Checkbox
        label="Index my folders into this collection, where its other users can read them"
        value={chromaUpload}
        onChange={(isOn) => void saveSetting('chromaUpload', isOn)}
      />
    </>
  );
}

function EmbeddingsFields({ isOptional }: { isOptional: boolean }): ReactNode {
  const hasAddress = useApp(({ settings }) => settings.embeddingsUrl !== '');
  return (
    <>
      <h3>{isOptional ? 'Search by meaning (optional)' : 'Embeddings'}</h3>
      <p className="intro">
        {isOptional
          ? 'Finds passages that use other words than the question. Once both are filled in, the text of your documents and questions is sent to this address.'
          : 'Use the model that the collection was made with. Questions, and any folders you index, are sent to this address.'}
      </p>
      <div className="pair">
        <TextField
          name="embeddingsUrl"
          label="Embeddings address"
          placeholder="http://localhost:11434/v1"
          suggestions={['http://localhost:11434/v1', 'https://api.openai.com/v1']}
        />
        <PickField
          name="embeddingsModel"
          label="Embeddings model"
          options={{ '': 'None', ...plainOptions(['nomic-embed-text', 'text-embedding-3-small']) }}
        />
      </div>
      {hasAddress && <SecretField name="embeddingsKey" label="Embeddings key (if it needs one)" />}
    </>
  );
}
