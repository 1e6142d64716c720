import { useState, type ReactNode } from 'react';
import type { Saved } from '../../../shared/ipc/result';
import { mcpClientSecret, mcpSignInSecret } from '../../../shared/settings/secrets';
import type { McpAddress } from '../../../shared/settings/tools';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { FieldNote } from '../fields/fields';
import { SecretField } from '../fields/secret-field';

/** Signing in to a server and out of it. A server that needs neither shows nothing. */
export function McpSignIn({ server }: { server: McpAddress }): ReactNode {
  const { id } = server;
  const { signIn, isSignedIn } =
    useApp(({ sources }) => sources.find((each) => each.id === id)) ?? {};
  const isInMemory = useApp(({ secrets }) => secrets[mcpSignInSecret(server)] === 'memory');
  const [error, setError] = useState<string>();
  const run = (action: (id: string) => Promise<Saved>) => (): void => {
    setError(undefined);
    void action(id).then((result) => setError(result.ok ? undefined : result.error));
  };

  return (
    <>
      {server.clientId && (
        <SecretField name={mcpClientSecret(server)} label="Client secret (if it has one)" />
      )}
      {signIn === 'waiting' ? (
        <div className="row">
          <span role="status">Finish signing in, in your browser.</span>
          <button onClick={() => void bridge.cancelSignIn(id)}>Cancel</button>
        </div>
      ) : (
        (signIn ?? isSignedIn) && (
          <div className="row">
            {signIn ? (
              <button className="primary" onClick={run(bridge.signIn)}>
                Sign in
              </button>
            ) : (
              <span>
                {isInMemory ? 'Signed in until Sayso quits: there is no keychain.' : 'Signed in.'}
              </span>
            )}
            {isSignedIn && <button onClick={run(bridge.signOut)}>Sign out</button>}
          </div>
        )
      )}
      <FieldNote error={error} />
    </>
  );
}
