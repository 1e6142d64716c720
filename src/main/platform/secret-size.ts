/** The most bytes that one keychain entry holds, where there is a limit that a token can reach. */
export function maxSecretBytes(platform: string): number | undefined {
  // CRED_MAX_CREDENTIAL_BLOB_SIZE. keytar stores UTF-8.
  return platform === 'win32' ? 2560 : undefined;
}
