import type { ReactNode } from 'react';
import { webhookSecret } from '../../../shared/settings/secrets';
import { usesNamedHeader, webhookSchema, type Webhook } from '../../../shared/settings/tools';
import { useApp } from '../../app-state';
import { Input, Select } from '../fields/controls';
import { ListEditor, type Adding, type Editing } from '../fields/list-editor';
import { SecretField } from '../fields/secret-field';
import { ToolTester } from '../tools/tool-tester';

const METHODS = { POST: 'POST', GET: 'GET', ANY: 'GET or POST' };
const AUTH = {
  none: 'None',
  apiKey: 'API key',
  basicAuth: 'User name and password',
  bearerToken: 'Bearer token',
  customHeader: 'Custom header',
};
const SECRET_LABELS = {
  apiKey: 'API key',
  basicAuth: 'Password',
  bearerToken: 'Token',
  customHeader: 'Header value',
};

export function Webhooks(adding: Adding): ReactNode {
  return (
    <ListEditor
      {...adding}
      kind="Webhook"
      about="The model picks it by its key and description, and cannot choose the address."
      setting="webhooks"
      noun="webhook"
      items={useApp(({ settings }) => settings.webhooks)}
      schema={webhookSchema}
      blank={(id): Webhook => ({
        id,
        key: '',
        url: '',
        method: 'POST',
        description: '',
        auth: 'none',
        headerName: 'X-API-Key',
        username: '',
      })}
      nameOf={({ key }) => key}
      form={form}
      details={details}
    />
  );
}

function form({ item, field }: Editing<Webhook>): ReactNode {
  return (
    <>
      <div className="pair">
        <Input autoFocus label="Key" placeholder="living_room_lights" {...field('key')} />
        <Select label="Method" options={METHODS} {...field('method')} />
      </div>
      <Input
        label="Address"
        placeholder="http://homeassistant.local:8123/api/webhook/lights"
        {...field('url')}
      />
      <Input
        label="Description"
        hint="Tell the model when to use it, and what payload it takes."
        {...field('description')}
      />
      <div className="pair">
        <Select
          label="Authentication"
          options={AUTH}
          hint={item.auth === 'none' ? undefined : 'You enter the secret after saving.'}
          {...field('auth')}
        />
        {usesNamedHeader(item) && <Input label="Header name" {...field('headerName')} />}
        {item.auth === 'basicAuth' && <Input label="User name" {...field('username')} />}
      </div>
    </>
  );
}

function details(hook: Webhook): ReactNode {
  return (
    <>
      <code>
        {METHODS[hook.method]} {hook.url}
      </code>
      {hook.description && <p className="intro">{hook.description}</p>}
      {hook.auth !== 'none' && (
        <SecretField name={webhookSecret(hook)} label={SECRET_LABELS[hook.auth]} />
      )}
      <ToolTester
        name="webhook_call"
        fixed={{ endpoint_key: hook.key, ...(hook.method !== 'ANY' && { method: hook.method }) }}
      />
    </>
  );
}
