import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { MAX_TOOL_TIMEOUT_SECONDS } from '../../../shared/limits';
import { toolOptionsSchema, type ToolOptions } from '../../../shared/settings/tools';
import { DESKTOP_NEEDS } from '../../../shared/tools/desktop-needs';
import type { ToolInfo } from '../../../shared/tools/tool-call';
import { useApp } from '../../app-state';
import { DesktopNeedNote } from '../../tools/desktop-need-note';
import { Input, Select } from '../fields/controls';
import { FieldNote } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';
import { useIsSearching } from '../search/searching';
import { ToolTester } from './tool-tester';

const POLICIES = { allow: 'Allow', ask: 'Ask first', off: 'Off' };
const REPLIES = {
  'when-done': 'When it is done',
  background: 'In the background',
  silent: 'Silent',
};
const REPLY_HINTS = {
  'when-done': 'The answer waits for the result.',
  background: 'The talk goes on, and the result is told at the next quiet moment.',
  silent: 'Nothing is said unless it fails. Your back end does the speaking.',
};
const NEEDS: Partial<Record<string, string>> = {
  searxngUrl: 'a SearXNG address',
  webhooks: 'a webhook',
  knowledgePaths: 'a folder of documents',
  ragUrl: 'a RAG service',
  chromaUrl: 'a Chroma server',
  chromaCollection: 'a collection',
  embeddingsUrl: 'embeddings',
  embeddingsModel: 'a model',
  room: 'room in the tool list',
  ...Object.fromEntries(Object.entries(DESKTOP_NEEDS).map(([need, { label }]) => [need, label])),
};

/** One tool: its state and policy at a glance, and its options and test inside. */
export function ToolRow({ tool, children }: { tool: ToolInfo; children?: ReactNode }): ReactNode {
  const { name, title, description, missing, policy, defaultPolicy, reply } = tool;
  const [isOpen, setIsOpen] = useState(false);
  const isSearching = useIsSearching();
  const [timeout, setTimeoutText] = useState(String(tool.timeoutSeconds));
  const [error, setError] = useState<string>();
  const seconds = toolOptionsSchema.shape.timeoutSeconds.safeParse(Number(timeout)).data;

  const save = (change: ToolOptions): void => {
    const { tools } = useApp.getState().settings;
    void saveSetting('tools', { ...tools, [name]: { ...tools[name], ...change } }).then(setError);
  };
  const needs = missing.map((need) => NEEDS[need] ?? need).join(', ');

  return (
    <section className="tool-row" aria-label={title} data-findable={name}>
      <header>
        <button className="quiet" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
          <ChevronRight /> <strong>{title}</strong>
        </button>
        {policy === 'off' ? (
          <span className="badge">Off</span>
        ) : (
          <span className={`badge ${needs ? 'warning' : 'success'}`}>
            {needs ? `Needs ${needs}` : 'On'}
          </span>
        )}
        <Select
          bare
          label="Policy"
          value={policy}
          options={{
            ...(defaultPolicy === 'ask-some' && { 'ask-some': 'Ask if risky' }),
            ...POLICIES,
          }}
          onChange={(chosen) => save({ policy: chosen === 'ask-some' ? undefined : chosen })}
        />
      </header>
      <FieldNote error={error} />
      <DesktopNeedNote tool={tool} />
      {(isOpen || isSearching) && (
        <div>
          <p className="intro">{description}</p>
          {children}
        </div>
      )}
      {isOpen && (
        <div>
          <div className="pair">
            <Select
              label="Reply"
              value={reply}
              options={REPLIES}
              hint={REPLY_HINTS[reply]}
              onChange={(chosen) => save({ reply: chosen })}
            />
            <Input
              label="Timeout, in seconds"
              value={timeout}
              error={
                seconds ? undefined : `Use a whole number from 1 to ${MAX_TOOL_TIMEOUT_SECONDS}.`
              }
              onChange={setTimeoutText}
              onBlur={() => seconds && save({ timeoutSeconds: seconds })}
            />
          </div>
          <small>
            The model and the command line know it as <code>{name}</code>.
          </small>
          <ToolTester name={name} />
        </div>
      )}
    </section>
  );
}
