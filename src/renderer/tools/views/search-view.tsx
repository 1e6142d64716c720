import type { ReactNode } from 'react';
import { describeEstimate, estimate } from '../../../shared/settings/cost';
import type { SearchResult } from '../../../shared/tools/results';
import { useApp } from '../../app-state';
import { ExternalLink } from '../../widgets/external-link';

export function SearchView({ query, answers, results, usage }: SearchResult): ReactNode {
  const prices = useApp(({ settings }) => settings.prices);
  if (answers.length + results.length === 0) return <p>Nothing was found for “{query}”.</p>;
  return (
    <ul className="search-results">
      {answers.map((answer, index) => (
        <li key={`answer ${index}`}>{answer}</li>
      ))}
      {results.map(({ title, url, content }, index) => (
        <li key={index}>
          <ExternalLink url={url}>{title || url}</ExternalLink>
          <small>{URL.parse(url)?.host}</small>
          {content && <p>{content}</p>}
        </li>
      ))}
      {usage && (
        <li>
          <small>Searched by OpenAI · {describeEstimate(estimate([usage], prices))}</small>
        </li>
      )}
    </ul>
  );
}
