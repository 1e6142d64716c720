import './knowledge.css';
import { Folder, Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import {
  examplesOf,
  type IndexReport,
  type KnowledgeStatus,
  type Skipped,
} from '../../../shared/ipc/knowledge';
import { DOCUMENT_KINDS } from '../../../shared/settings/knowledge';
import { fileNameOf } from '../../../shared/tools/knowledge-result';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { IconButton } from '../../widgets/icon-button';
import { FieldNote } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The chosen folders, and how indexing them is going. */
export function KnowledgeFolders(): ReactNode {
  const paths = useApp(({ settings }) => settings.knowledgePaths);
  const status = useApp(({ knowledge }) => knowledge);
  const [error, setError] = useState<string>();

  const save = async (next: string[]): Promise<void> =>
    setError(await saveSetting('knowledgePaths', [...new Set(next)]));
  const add = async (): Promise<void> => {
    const chosen = await bridge.chooseFolder();
    if (chosen) await save([...useApp.getState().settings.knowledgePaths, chosen]);
  };

  return (
    <section className="knowledge-folders" aria-label="Folders">
      {paths.length > 0 && (
        <ul className="tool-list">
          {paths.map((path) => (
            <li key={path} className="row">
              <Folder />
              <span>
                {fileNameOf(path)} <small>{path}</small>
              </span>
              {status.report?.missing.includes(path) && (
                <span className="badge warning" title="Is its drive plugged in?">
                  Missing
                </span>
              )}
              <IconButton
                icon={X}
                label={`Remove ${fileNameOf(path)}`}
                onClick={() => void save(paths.filter((other) => other !== path))}
              />
            </li>
          ))}
        </ul>
      )}
      <div className="row">
        <button className={paths.length === 0 ? 'primary' : undefined} onClick={() => void add()}>
          <Plus /> Add folder
        </button>
        {paths.length === 0 ? <small>Sayso reads {DOCUMENT_KINDS}.</small> : <State {...status} />}
      </div>
      <FieldNote error={error} />
      {status.error && <Banner problem={{ title: 'Indexing stopped', advice: status.error }} />}
      {status.report && <Shortfalls {...status.report} />}
    </section>
  );
}

function State(status: KnowledgeStatus): ReactNode {
  const { state, progress } = status;
  const isIndexing = state === 'indexing';
  return (
    <>
      <small role="status">{describe(status)}</small>
      {isIndexing && (
        <progress
          aria-label="Indexing"
          max={progress?.total}
          value={progress?.total ? progress.done : undefined}
        />
      )}
      <button
        className="link"
        onClick={() => void (isIndexing ? bridge.cancelIndexing() : bridge.reindex())}
      >
        {isIndexing ? 'Cancel' : state === 'cancelled' ? 'Resume' : 'Scan again'}
      </button>
    </>
  );
}

function describe({ state, progress, report }: KnowledgeStatus): string {
  if (state === 'cancelled') return 'Cancelled. What was indexed can be searched.';
  if (state !== 'indexing') {
    if (!report) return '';
    return `${counted(report.documents, 'document')}, ${counted(report.passages, 'passage')}`;
  }
  if (!progress) return 'Looking for changes…';
  if (progress.step === 'waiting') return 'Waiting for a command that is indexing…';
  const verb = progress.step === 'reading' ? 'Reading' : 'Embedding';
  return `${verb} ${progress.done.toLocaleString('en')} of ${progress.total.toLocaleString('en')}`;
}

function Shortfalls(report: IndexReport): ReactNode {
  const { vectorError, unread } = report;
  const unreadCount = unread.reduce((sum, { count }) => sum + count, 0);
  return (
    <>
      {vectorError && (
        <Banner
          tone="warning"
          problem={{ title: 'Some passages can be found only by keyword', advice: vectorError }}
        />
      )}
      <Files
        what="skipped"
        label="Skipped files"
        count={report.skippedCount}
        files={report.skipped}
      />
      <Files
        what="read with gaps or doubts"
        label="Files read with gaps or doubts"
        count={report.partlyReadCount}
        files={report.partlyRead}
      />
      {unreadCount > 0 && (
        <details>
          <summary>{counted(unreadCount, 'file')} of kinds that Sayso does not read</summary>
          <ul tabIndex={0} aria-label="Kinds of file that are not read">
            {unread.map((kind) => (
              <li key={kind.kind}>
                {kind.kind}: {counted(kind.count, 'file')} <small>{examplesOf(kind)}</small>
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}

interface FilesProps {
  what: string;
  label: string;
  count: number;
  /** The first of them. */
  files: Skipped[];
}

function Files({ what, label, count, files }: FilesProps): ReactNode {
  if (count === 0) return null;
  return (
    <details>
      <summary>
        {counted(count, 'file')} {what}
      </summary>
      <ul tabIndex={0} aria-label={label}>
        {files.map(({ path, reason }) => (
          <li key={path} title={path}>
            {fileNameOf(path)} <small>{reason}</small>
          </li>
        ))}
        {count > files.length && <li>and {count - files.length} more</li>}
      </ul>
    </details>
  );
}
