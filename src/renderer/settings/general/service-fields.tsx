import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { ChoiceField, TextField } from '../fields/fields';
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
    hint: 'One that takes a raw SDP offer, such as LocalAI. The key is optional.',
    example: 'http://localhost:8080/v1',
  },
};

export function ServiceFields(): ReactNode {
  const { provider, baseUrl } = useApp(({ settings }) => settings);
  return (
    <>
      <ChoiceField name="provider" label="Service" choices={PROVIDERS} />
      <TextField
        name="baseUrl"
        label="Address"
        placeholder={PROVIDERS[provider].example}
        hint={`${provider === 'openai' ? 'Leave it empty for OpenAI itself. ' : ''}Each host has a key of its own.`}
      />
      {provider === 'self-hosted' && (
        <TextField
          name="callsPath"
          label="Path for WebRTC offers"
          hint="It is added to the address."
        />
      )}
      <ApiKeyField key={baseUrl} />
    </>
  );
}
