/** What a server's 401 or 403 says about signing in. */
export interface Challenge {
  scope?: string;
  resourceMetadataUrl?: string;
}

/** The server turned Sayso away, so trying again will not help. */
export class Refused extends Error {}

export class SignInNeeded extends Refused {
  constructor(
    readonly challenge: Challenge,
    wantsMore = false,
  ) {
    super(wantsMore ? 'It needs more access, so sign in again.' : 'It needs you to sign in.');
  }
}

/** The limit on one message, over every transport. */
export const MAX_MESSAGE_CHARS = 10 * 2 ** 20;

export class MessageTooLong extends Error {
  constructor() {
    super(
      `The server sent a message of over ${MAX_MESSAGE_CHARS / 2 ** 20} MB, which is the limit.`,
    );
  }
}

/** The server no longer knows the session, and so did not act on the request. */
export class SessionExpired extends Error {
  constructor() {
    super('The server ended its session.');
  }
}
