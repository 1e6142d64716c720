import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { TextField } from '../fields/fields';
import { SecretField } from '../fields/secret-field';
import { SourceState } from './source-state';

export function FlowisePage(): ReactNode {
  const hasAddress = useApp(({ settings }) => settings.flowiseUrl !== '');
  return (
    <>
      <p className="intro">
        The tools that are connected to a chatflow’s agent. They run inside Flowise.
      </p>
      <TextField name="flowiseUrl" label="Address" placeholder="http://localhost:3000" />
      <TextField
        name="flowiseChatflow"
        label="Chatflow id"
        hint="The last part of the chatflow’s address in Flowise."
      />
      <SecretField name="flowiseKey" label="API key" disabled={!hasAddress} />
      <SourceState id="flowise" action="Refresh" />
    </>
  );
}
