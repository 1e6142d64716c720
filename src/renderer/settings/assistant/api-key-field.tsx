import { useState, type ReactNode } from 'react';
import type { KeyCheck } from '../../../shared/ipc/settings';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { SecretField } from '../fields/secret-field';

/** A key that the service refuses is not saved. One that could not be checked is, with a warning. */
export function ApiKeyField(): ReactNode {
  const isSet = useApp(({ secrets }) => secrets.apiKey !== 'unset');
  const [result, setResult] = useState<KeyCheck>();
  const check = async (key: string): Promise<boolean> => {
    setResult(undefined);
    const checked = await bridge.checkKey(key);
    setResult(checked);
    return checked.verdict !== 'refused';
  };

  return (
    <>
      <SecretField
        name="apiKey"
        label="API key"
        placeholder="Paste it here"
        action="Check and save"
        check={check}
      />
      {result?.verdict === 'works' && isSet && (
        <p role="status" className="success">
          The key works.
        </p>
      )}
      {result && result.verdict !== 'works' && (
        <Banner
          problem={result.problem}
          tone={result.verdict === 'refused' ? 'error' : 'warning'}
        />
      )}
    </>
  );
}
