import type { ComponentType, ReactNode } from 'react';
import { useApp } from '../../app-state';
import { SwitchField, TextField } from '../fields/fields';
import { SecretField } from '../fields/secret-field';
import { ToolRow } from './tool-row';

const OWN_FIELDS = new Map<string, ComponentType>([
  ['web_search', SearxngFields],
  ['weather', WeatherFields],
  ['type_text', TypingFields],
]);

export function ToolList(): ReactNode {
  const tools = useApp((state) => state.tools);
  const sources = [...new Set(tools.map(({ source }) => source))];
  return (
    <>
      <p className="intro">
        “Ask if risky” asks before a webhook POST, before using the system clipboard, and before
        deleting a snippet or a memory.
      </p>
      {sources.map((source) => (
        <div key={source} className="stack" data-findable="">
          <h3>{source}</h3>
          <div className="tool-list">
            {tools
              .filter((tool) => tool.source === source)
              .map((tool) => {
                const Fields = OWN_FIELDS.get(tool.name);
                return (
                  <ToolRow key={tool.name} tool={tool}>
                    {Fields && <Fields />}
                  </ToolRow>
                );
              })}
          </div>
        </div>
      ))}
    </>
  );
}

function TypingFields(): ReactNode {
  return (
    <SwitchField
      name="linesNearTerminals"
      label="Type several lines into code editors"
      hint="Sayso cannot tell whether the cursor is in an editor’s terminal, where each line may run as a command. The same goes for web pages such as Jupyter."
    />
  );
}

function WeatherFields(): ReactNode {
  return (
    <>
      <p className="intro">With no key it uses Open-Meteo, which is free for non-commercial use.</p>
      <TextField name="homePlace" label="Your town" hint="It is used when you name no place." />
      <SecretField name="weatherKey" label="WeatherAPI key (optional)" />
    </>
  );
}

function SearxngFields(): ReactNode {
  const hasUser = useApp(({ settings }) => settings.searxngUser !== '');
  return (
    <>
      <p className="intro">
        With an OpenAI key it uses OpenAI’s search, at about a cent each, unless the built-in
        commands or a local model answer. A SearXNG server takes its place.
      </p>
      <TextField
        name="searxngUrl"
        label="SearXNG address"
        placeholder="http://localhost:8888"
        hint="The server must have json among its search.formats."
      />
      <div className="pair">
        <TextField name="searxngUser" label="User name" hint="Only if it asks for one." />
        <SecretField name="searxngPassword" label="Password" disabled={!hasUser} />
      </div>
    </>
  );
}
