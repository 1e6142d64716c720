/** What the keychain holds for one server, as JSON. `Secrets.redact` knows the secret fields by name. */
import { z } from 'zod';

const grantSchema = z.object({
  issuer: z.string(),
  tokenUrl: z.string(),
  revocationUrl: z.string().optional(),
  resource: z.string().optional(),
  client: z.object({
    client_id: z.string(),
    client_secret: z.string().optional(),
    token_endpoint_auth_method: z.string().optional(),
  }),
  scope: z.string().optional(),
  access_token: z.string(),
  refresh_token: z.string().optional(),
  /** In milliseconds since 1970. */
  expiresAt: z.number().optional(),
});
export type Grant = z.infer<typeof grantSchema>;

export const storedSignInSchema = z.object({
  /** The tokens are sent to this address alone. */
  url: z.string(),
  /** New with each sign-in, and the same after a refresh. */
  id: z.string().optional(),
  /** What the server last asked for, so that a later `sayso mcp login` can ask for it too. */
  challenge: z
    .object({ scope: z.string().optional(), resourceMetadataUrl: z.string().optional() })
    .optional(),
  grant: grantSchema.optional(),
});
export type StoredSignIn = z.infer<typeof storedSignInSchema>;
