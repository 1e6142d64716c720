import './search.css';
import { memo, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { PAGE_NAMES, type PageName } from '../../../shared/settings/pages';
import { PAGES, type Section } from '../pages';
import { showMatches } from './show-matches';
import { Searching } from './searching';

interface SearchResultsProps {
  query: string;
  onOpen: (page: PageName) => void;
}

/** Draws every section and hides those that lack the words, so a result is the setting itself. */
export function SearchResults({ query, onOpen }: SearchResultsProps): ReactNode {
  const results = useRef<HTMLDivElement>(null);
  const [count, setCount] = useState<number>();
  useLayoutEffect(
    () => (results.current ? showMatches(results.current, query, setCount) : undefined),
    [query],
  );

  return (
    <>
      <h1>Search</h1>
      <p role="status" className="intro">
        {count === 0 && `No setting matches “${query.trim()}”.`}
        {count ? `Found in ${count} ${count === 1 ? 'place' : 'places'}.` : null}
      </p>
      <div ref={results} className="settings-results">
        <Searching value>
          {PAGE_NAMES.flatMap((page) =>
            PAGES[page].sections.map(({ title, Fields, synonyms }) => (
              <section
                key={`${page} ${title}`}
                className="settings-section"
                data-findable={synonyms ?? ''}
              >
                <h2>
                  <button className="link" onClick={() => onOpen(page)}>
                    {PAGES[page].title}
                  </button>{' '}
                  › {title}
                </h2>
                <DrawnOnce Fields={Fields} />
              </section>
            )),
          )}
        </Searching>
      </div>
    </>
  );
}

/** Keeps each typed letter from drawing all of Settings again. */
const DrawnOnce = memo(function DrawnOnce({ Fields }: Pick<Section, 'Fields'>): ReactNode {
  return <Fields />;
});
