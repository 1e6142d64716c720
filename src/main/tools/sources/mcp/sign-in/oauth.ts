// The exchanges with an authorization server. Loaded on first use, along with the client it imports.
import {
  assertSecureTokenEndpoint,
  checkResourceAllowed,
  computeScopeUnion,
  discoverOAuthServerInfo,
  exchangeAuthorization,
  OAuthError,
  refreshAuthorization,
  registerClient,
  RegistrationRejectedError,
  selectClientAuthMethod,
  startAuthorization,
  type FetchLike,
  type OAuthServerInfo,
  type OAuthTokens,
} from '@modelcontextprotocol/client';
import { CONNECT_TIMEOUT_MS } from '../../../../../shared/limits';
import { messageOf } from '../../../../../shared/problems';
import type { McpAddress } from '../../../../../shared/settings/tools';
import { toFetchResponse } from '../../../../net/fetch-response';
import { basicAuth, readBytes, webUrl, type HttpTransport } from '../../../../net/http';
import { rejectOnAbort } from '../../../reject-on-abort';
import { describeReply } from '../describe-reply';
import type { Challenge } from '../mcp-errors';
import { listenForRedirect } from './redirect-listener';
import type { Grant } from './stored-sign-in';

/** The answers that mean a refresh token will never work again. */
const FINAL_ERRORS = /^(invalid_|unauthorized_client|unsupported_grant_type|access_denied)/;

export interface Authorization {
  server: McpAddress;
  challenge: Challenge;
  /** The scopes of the sign-in that this one replaces. */
  earlierScope?: string;
  clientSecret?: string;
  transport: HttpTransport;
  /** Takes the user to the address. */
  visit: (url: string) => Promise<void>;
  signal: AbortSignal;
}

/** Discovery, registration unless the user gave a client id, the browser with PKCE, and the tokens. */
export async function authorize(request: Authorization): Promise<Grant> {
  const { server, challenge, signal } = request;
  const fetchFn = oauthFetch(request.transport, signal);
  const found = await discover(server, challenge, fetchFn);
  const { authorizationServerUrl: issuer, authorizationServerMetadata: metadata } = found;
  const resource = found.resourceMetadata?.resource;
  const scope = scopeToAsk(request, found);
  // Before the user has gone to the trouble of signing in.
  assertSecureTokenEndpoint(metadata?.token_endpoint ?? issuer);

  const redirect = await listenForRedirect();
  try {
    const client = server.clientId
      ? { client_id: server.clientId, client_secret: request.clientSecret }
      : await register(found, redirect.url, scope, fetchFn);
    const common = { metadata, clientInformation: client, resource };
    const { authorizationUrl, codeVerifier } = await startAuthorization(issuer, {
      ...common,
      scope,
      state: redirect.state,
      redirectUrl: redirect.url,
    });
    signal.throwIfAborted();
    const visited = request.visit(webUrl(authorizationUrl.href).href);
    // On Linux, opening a browser may not return until the browser is closed.
    const query = await Promise.race([
      redirect.arrived,
      visited.then(() => redirect.arrived),
      rejectOnAbort(signal),
    ]);

    const authorizationCode = query.get('code');
    if (!authorizationCode) {
      const reason = query.get('error_description') ?? query.get('error') ?? 'no reason given';
      throw new Error(`The sign-in was turned down (${reason.slice(0, 200)}).`);
    }
    const tokens = await exchangeAuthorization(issuer, {
      ...common,
      authorizationCode,
      codeVerifier,
      iss: query.get('iss') ?? undefined,
      redirectUri: redirect.url,
      fetchFn,
    });
    return {
      issuer,
      tokenUrl: metadata?.token_endpoint ?? new URL('/token', issuer).href,
      revocationUrl:
        metadata && 'revocation_endpoint' in metadata
          ? String(metadata.revocation_endpoint)
          : undefined,
      resource,
      client: {
        client_id: client.client_id,
        client_secret: client.client_secret,
        token_endpoint_auth_method: selectClientAuthMethod(
          client,
          metadata?.token_endpoint_auth_methods_supported ?? [],
        ),
      },
      scope: tokens.scope ?? scope,
      ...tokenFields(tokens),
    };
  } finally {
    redirect.close();
  }
}

/** Undefined when the user has to sign in again. Throws when it may work later. */
export async function refresh(grant: Grant, transport: HttpTransport): Promise<Grant | undefined> {
  const { issuer, tokenUrl, client, resource, refresh_token: refreshToken } = grant;
  if (!refreshToken) return undefined;
  try {
    const tokens = await refreshAuthorization(issuer, {
      // From the sign-in and not from a new discovery, so that the server cannot redirect the token.
      metadata: {
        issuer,
        token_endpoint: tokenUrl,
        authorization_endpoint: issuer,
        response_types_supported: [],
      },
      clientInformation: client,
      refreshToken,
      resource,
      fetchFn: oauthFetch(transport),
    });
    return { ...grant, ...tokenFields(tokens) };
  } catch (error) {
    if (!(error instanceof OAuthError)) throw error;
    if (FINAL_ERRORS.test(error.code)) return undefined;
    throw new Error(`Its sign-in could not be renewed just now (${error.code}).`, { cause: error });
  }
}

/** Asks the authorization server to void the tokens, if it has a place for that (RFC 7009). */
export async function revoke(grant: Grant, transport: HttpTransport): Promise<void> {
  if (!grant.revocationUrl) return;
  const { client_id, client_secret = '', token_endpoint_auth_method: method } = grant.client;
  const body = new URLSearchParams({ token: grant.refresh_token ?? grant.access_token, client_id });
  if (method === 'client_secret_post') body.set('client_secret', client_secret);
  const headers = {
    'Content-Type': 'application/x-www-form-urlencoded',
    ...(method === 'client_secret_basic' && basicAuth(client_id, client_secret)),
  };
  const url = assertSecureTokenEndpoint(grant.revocationUrl);
  await oauthFetch(transport)(url, { method: 'POST', headers, body });
}

async function discover(
  { url }: McpAddress,
  { resourceMetadataUrl }: Challenge,
  fetchFn: FetchLike,
): Promise<OAuthServerInfo> {
  const found = await discoverOAuthServerInfo(url, {
    resourceMetadataUrl: resourceMetadataUrl ? new URL(resourceMetadataUrl) : undefined,
    fetchFn,
    skipIssuerMetadataValidation: true,
  });
  const { authorizationServerUrl: named, resourceMetadata } = found;
  const issuer = found.authorizationServerMetadata?.issuer ?? named;
  // A server of revision 2025-03-26 names no issuer, so any on its own origin will do.
  const identity = (address: string): string =>
    resourceMetadata ? address.replace(/\/$/, '') : webUrl(address).origin;
  if (identity(issuer) !== identity(named)) {
    throw new Error(
      `Its sign-in service at ${named} claims to be ${issuer}, so it is not trusted.`,
    );
  }
  const configuredResource = resourceMetadata?.resource ?? url;
  if (!checkResourceAllowed({ requestedResource: url, configuredResource })) {
    throw new Error(
      `It asks for a sign-in to ${configuredResource}, which is not its own address.`,
    );
  }
  return found;
}

function scopeToAsk(
  { challenge, earlierScope }: Authorization,
  { resourceMetadata, authorizationServerMetadata }: OAuthServerInfo,
): string | undefined {
  const asked = computeScopeUnion(earlierScope, challenge.scope);
  const scope = asked ?? computeScopeUnion(...(resourceMetadata?.scopes_supported ?? []));
  // Some services give a refresh token only with this scope.
  const offersRefresh = authorizationServerMetadata?.scopes_supported?.includes('offline_access');
  return scope && offersRefresh ? computeScopeUnion(scope, 'offline_access') : scope;
}

/** Each sign-in registers anew, since a service that has forgotten a client says so only in the browser. */
async function register(
  { authorizationServerUrl, authorizationServerMetadata: metadata }: OAuthServerInfo,
  redirectUrl: string,
  scope: string | undefined,
  fetchFn: FetchLike,
): Promise<Grant['client']> {
  const advice = 'Create a client with the service, and enter its id for this server in Settings.';
  if (metadata && !metadata.registration_endpoint) {
    throw new Error(`It does not let apps register themselves. ${advice}`);
  }
  const methods = metadata?.token_endpoint_auth_methods_supported ?? ['none'];
  const clientMetadata = {
    client_name: 'Sayso',
    application_type: 'native',
    redirect_uris: [redirectUrl],
    grant_types: ['authorization_code', 'refresh_token'],
    response_types: ['code'],
    token_endpoint_auth_method: ['none', 'client_secret_basic', 'client_secret_post'].find(
      (method) => methods.includes(method),
    ),
  };
  try {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor needs a published document.
    return await registerClient(authorizationServerUrl, {
      metadata,
      clientMetadata,
      scope,
      fetchFn,
    });
  } catch (error) {
    if (!(error instanceof RegistrationRejectedError)) throw error;
    const message = metadata
      ? `It would not register Sayso (${describeReply(error.status, error.body)}). ${advice}`
      : 'It offers no sign-in. If it takes a key, add that as a header, such as Authorization.';
    throw new Error(message, { cause: error });
  }
}

function tokenFields(
  tokens: OAuthTokens,
): Pick<Grant, 'access_token' | 'refresh_token' | 'expiresAt'> {
  const { access_token, refresh_token, expires_in: seconds } = tokens;
  return {
    access_token,
    refresh_token,
    expiresAt: seconds ? Date.now() + seconds * 1000 : undefined,
  };
}

/** It follows no redirect: the client follows those that stay within an origin. */
function oauthFetch(transport: HttpTransport, cancelled?: AbortSignal): FetchLike {
  return async (address, { method = 'GET', headers, body } = {}) => {
    const url = webUrl(String(address));
    const timeout = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
    const reply = await transport(url.href, {
      method,
      headers: Object.fromEntries(new Headers(headers)),
      body: typeof body === 'string' || body instanceof URLSearchParams ? `${body}` : undefined,
      redirect: 'manual',
      signal: cancelled ? AbortSignal.any([cancelled, timeout]) : timeout,
    }).catch((error: unknown) => {
      cancelled?.throwIfAborted();
      throw new Error(`${url.host} could not be reached (${messageOf(error)}).`);
    });
    const response = await toFetchResponse(reply);
    const bytes = await readBytes(response, url.href);
    return new Response(bytes.length > 0 ? bytes.toString() : null, response);
  };
}
