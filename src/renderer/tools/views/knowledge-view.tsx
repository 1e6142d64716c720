import './knowledge-view.css';
import { FileText } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  fileNameOf,
  placeOf,
  type KnowledgeResult,
  type KnowledgeSource,
} from '../../../shared/tools/knowledge-result';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { ExternalLink } from '../../widgets/external-link';

/** A shorter passage is shown whole. */
const FOLDED_CHARS = 220;

export function KnowledgeView({ context, sources, note }: KnowledgeResult): ReactNode {
  // A RAG service may only name its sources.
  const showsContext = sources.every(({ text }) => text === '');
  return (
    <div className="passages">
      {note && <small className="warning">{note}</small>}
      {showsContext && <Passage text={context} />}
      {sources.length > 0 && (
        <ol className="passages">
          {sources.map((source, index) => (
            <li key={index}>
              <Origin {...source} />
              <Passage text={source.span ? context.slice(...source.span) : source.text} />
            </li>
          ))}
        </ol>
      )}
    </div>
  );
}

function Origin(source: KnowledgeSource): ReactNode {
  const { path } = source;
  const isOwn = useApp(({ settings }) =>
    settings.knowledgePaths.some((folder) => path.startsWith(folder)),
  );
  const [error, setError] = useState<string>();
  const open = async (): Promise<void> => {
    const opened = await bridge.openSource(path);
    setError(opened.ok ? undefined : opened.error);
  };
  return (
    <>
      <div className="origin">
        <FileText />
        {isOwn ? (
          <button className="link" title={path} onClick={() => void open()}>
            {fileNameOf(path)}
          </button>
        ) : (
          <ExternalLink url={path}>{path}</ExternalLink>
        )}
        <small>{placeOf(source)}</small>
      </div>
      {error && (
        <small role="alert" className="error">
          {error}
        </small>
      )}
    </>
  );
}

function Passage({ text }: { text: string }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  if (text.length <= FOLDED_CHARS) return text && <p>{text}</p>;
  return (
    <p>
      {isOpen ? text : `${text.slice(0, FOLDED_CHARS).replace(/\s+\S{0,20}$/, '')}…`}{' '}
      <button className="link" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
        {isOpen ? 'Less' : 'More'}
      </button>
    </p>
  );
}
