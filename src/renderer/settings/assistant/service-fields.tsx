import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { SelectField, TextField } from '../fields/fields';
import { MoreFields } from '../fields/more-fields';
import { ApiKeyField } from './api-key-field';

const PROVIDERS = {
  openai: {
    label: 'OpenAI',
    hint: 'Or a gateway that speaks its API.',
    example: 'https://api.openai.com/v1',
  },
  azure: {
    label: 'Azure OpenAI',
    hint: 'The model and the transcription model are the names of your deployments.',
    example: 'https://your-resource.openai.azure.com/openai/v1',
  },
  'self-hosted': {
    label: 'Your own server',
    hint: 'One that speaks the Realtime API, such as LocalAI. The key is optional.',
    example: 'http://localhost:8080/v1',
  },
};
const PROVIDER_LABELS = Object.fromEntries(
  Object.entries(PROVIDERS).map(([name, { label }]) => [name, label]),
);

const TRANSPORTS = { webrtc: 'WebRTC', websocket: 'WebSocket' };
const TRANSPORT_HINTS = {
  webrtc:
    'Keeps up on a weak network, but a delay can distort a word. Behind a firewall, Sayso uses a WebSocket by itself.',
  websocket: 'A delay distorts nothing. Works wherever the web does, also through a proxy.',
};

export function ServiceFields(): ReactNode {
  const { provider, baseUrl, transport } = useApp(({ settings }) => settings);
  const awaitsKey = useApp(
    ({ traits, settings }) => traits.knowsOnlyCommands && settings.engine === 'auto',
  );
  const isUsual = provider === 'openai' && baseUrl === '' && transport === 'webrtc';
  return (
    <>
      {awaitsKey && <p className="intro">Add an OpenAI key, and its live voice answers instead.</p>}
      <ApiKeyField key={baseUrl} />
      <MoreFields title="Azure, your own server, and the connection" startsOpen={!isUsual}>
        <div className="pair">
          <SelectField
            name="provider"
            label="Service"
            options={PROVIDER_LABELS}
            hint={PROVIDERS[provider].hint}
          />
          <TextField
            name="baseUrl"
            label="Address"
            placeholder={PROVIDERS[provider].example}
            hint={`${provider === 'openai' ? 'Leave it empty for OpenAI itself. ' : ''}Each host has a key of its own.`}
          />
        </div>
        {provider === 'self-hosted' && transport === 'webrtc' && (
          <TextField
            name="callsPath"
            label="Path for WebRTC offers"
            hint="It is added to the address."
          />
        )}
        <SelectField
          name="transport"
          label="Audio connection"
          options={TRANSPORTS}
          hint={TRANSPORT_HINTS[transport]}
        />
      </MoreFields>
    </>
  );
}
