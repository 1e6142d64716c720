import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/shallow';
import type { Entry } from '../../shared/conversation/entries';
import type { Usage } from '../../shared/conversation/usage';
import { dayOf, describeEstimate, estimate } from '../../shared/settings/cost';
import { searchResult, type SearchResult } from '../../shared/tools/results';
import { useApp } from '../app-state';
import type { Transcript } from '../conversation/transcript';

export function usagesIn(entries: readonly Entry[]): Usage[] {
  return entries.flatMap((entry) => (entry.kind === 'usage' ? entry : (searchUsage(entry) ?? [])));
}

/** A paid web search has its cost in its result. The same object is given each time, as selectors need. */
function searchUsage(entry: Entry): Usage | undefined {
  if (entry.kind !== 'tool' || entry.name !== 'web_search') return undefined;
  const result = entry.outcome?.status === 'done' ? entry.outcome.result : undefined;
  return searchResult.safeParse(result).success ? (result as SearchResult).usage : undefined;
}

/** Tokens, with an estimate in dollars where there is a price. */
export function Cost({ usages }: { usages: readonly Usage[] }): ReactNode {
  const prices = useApp(({ settings }) => settings.prices);
  return describeEstimate(estimate(usages, prices));
}

export function UsageSummary({ transcript }: { transcript: Transcript }): ReactNode {
  const here = useStore(
    transcript.store,
    useShallow(({ entries }) => usagesIn(entries)),
  );
  const today = useApp(
    useShallow(({ usage }) => usage.filter(({ day }) => day === dayOf(new Date()))),
  );
  if (here.length + today.length === 0) return null;
  return (
    <dl className="usage-summary">
      <dt>This conversation</dt>
      <dd>
        <Cost usages={here} />
      </dd>
      <dt>Today</dt>
      <dd>
        <Cost usages={today} />
      </dd>
    </dl>
  );
}
