import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { FieldNote, SwitchField, TextField } from '../fields/fields';
import { OwnSecretField } from '../fields/own-secret-field';

export function LocalApiFields(): ReactNode {
  const { settings, localApiError } = useApp();
  const origin = `http://127.0.0.1:${settings.localApiPort}`;
  return (
    <>
      <p className="intro">
        Lets programs on this computer have Sayso speak, and run its tools under the same policies.
        Web pages and other computers cannot use it.
      </p>
      <SwitchField name="localApi" label="Turn on the local API" />
      <FieldNote error={localApiError} />
      {settings.localApi && (
        <>
          <TextField name="localApiPort" label="Port" />
          <OwnSecretField name="localApiToken" label="Token" />
          <pre>
            {`POST ${origin}/v1/realtime/current/speak\nGET  ${origin}/api/v1/openai-realtime/sayso\nPOST ${origin}/api/v1/openai-realtime/sayso`}
          </pre>
        </>
      )}
    </>
  );
}
