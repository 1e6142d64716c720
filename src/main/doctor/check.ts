import type { Finding } from '../../shared/ipc/doctor';
import { messageOf, ProblemError, withoutQuotedKeys, type Problem } from '../../shared/problems';

/** A service that takes longer than this is of no use in a conversation. */
export const SERVICE_LIMIT_MS = 7000;
/** For work on this computer, which may be slow or busy. */
const LOCAL_LIMIT_MS = 30_000;
/** When the rows are given, whatever is still going on. With the time to start, that is ten seconds. */
const ANSWER_MS = 9000;

export type Verdict = Omit<Finding, 'check'>;

export interface Check {
  name: string;
  run: () => Verdict | Promise<Verdict>;
  /** The way out when it does not finish, or fails in a way that it does not explain. */
  advice: string;
  limitMs?: number;
}

export const ok = (detail: string): Verdict => ({ status: 'ok', detail });
export const warn = (detail: string): Verdict => ({ status: 'warn', detail });
export const fail = (detail: string): Verdict => ({ status: 'fail', detail });
export const skipped = (detail: string): Verdict => ({ status: 'skipped', detail });

export const NO_DISPLAY = skipped('There is no display. Run this from a desktop session.');

export function describe({ title, advice, detail }: Problem): string {
  return `${title}${detail ? ` (${detail.replace(/\.$/, '')})` : ''}. ${advice}`;
}

/** Gives undefined if `work` has not finished in time. It goes on, unheard. */
export async function within<Value>(
  limitMs: number,
  work: Promise<Value>,
): Promise<Value | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>(
    (resolve) => (timer = setTimeout(resolve, limitMs, undefined)),
  );
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

export interface Examination {
  /** Comes within ten seconds. A check that has not finished by then is reported as slow. */
  early: Promise<Finding[]>;
  /** Comes once each check has finished or reached its own limit. */
  whole: Promise<Finding[]>;
}

/** Runs them side by side. Each gives one row, whatever it does, and no row has a secret. */
export function startChecks(checks: Check[], redact: (text: string) => string): Examination {
  const verdicts = new Map<Check, Verdict>();
  const done = Promise.all(
    checks.map(async (check) => verdicts.set(check, await verdictOf(check))),
  );
  const slow = ({ advice }: Check): Verdict =>
    warn(
      `It is slow: it has not finished after ${ANSWER_MS / 1000} seconds. Settings goes on waiting for it, and so does “sayso doctor --wait”. If it never does: ${advice}`,
    );
  // Redacted last, since a secret is known only once some check has used it.
  const findings = (): Finding[] =>
    checks.map((check) => {
      const { status, detail } = verdicts.get(check) ?? slow(check);
      return { check: check.name, status, detail: withoutSecrets(redact(detail)) };
    });
  return { early: within(ANSWER_MS, done).then(findings), whole: done.then(findings) };
}

/** An address can hold a password, and its query a token. */
function withoutSecrets(detail: string): string {
  return withoutQuotedKeys(detail).replace(
    /\b([a-z][a-z\d]*:\/\/)(?:[^\s/]*@)?([^\s?#]+)(?:[?#][^\s)]*)?/g,
    '$1$2',
  );
}

async function verdictOf({ run, advice, limitMs = LOCAL_LIMIT_MS }: Check): Promise<Verdict> {
  try {
    const verdict = await within(limitMs, Promise.resolve().then(run));
    return verdict ?? fail(`There was no answer within ${limitMs / 1000} seconds. ${advice}`);
  } catch (error) {
    if (error instanceof ProblemError) return fail(describe(error.problem));
    return fail(`${messageOf(error).trim().replace(/\.$/, '')}. ${advice}`);
  }
}
