import type { ReactNode } from 'react';
import type { SearchResult } from '../../../shared/tools/results';
import { ExternalLink } from '../../widgets/external-link';

export function SearchView({ query, answers, results }: SearchResult): ReactNode {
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
          <p>{content}</p>
        </li>
      ))}
    </ul>
  );
}
