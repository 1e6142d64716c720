import './settings.css';
import { Search } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactNode } from 'react';
import {
  pageAt,
  settingsPageSchema,
  type PageName,
  type SettingsPage,
} from '../../shared/settings/pages';
import { bridge } from '../bridge';
import { Notices } from '../widgets/notices';
import { Tabs } from '../widgets/tabs';
import { PAGES } from './pages';
import { SearchResults } from './search/search-results';

const TABS = Object.fromEntries(
  Object.entries(PAGES).map(([name, { title, icon: Icon }]) => [
    name,
    <>
      <Icon /> {title}
    </>,
  ]),
) as Record<PageName, ReactNode>;

export function SettingsWindow({ firstPage }: { firstPage?: string }): ReactNode {
  const [place, setPlace] = useState(settingsPageSchema.catch('assistant').parse(firstPage));
  const [query, setQuery] = useState('');
  const searchBox = useRef<HTMLInputElement>(null);
  const open = useCallback((next: SettingsPage): void => {
    setPlace(next);
    setQuery('');
  }, []);

  useEffect(() => bridge.onSettingsPage(open), [open]);
  useEffect(() => document.getElementById(`place-${place}`)?.scrollIntoView(), [place]);
  useEffect(() => {
    const onKeyDown = ({ ctrlKey, metaKey, key, defaultPrevented }: KeyboardEvent): void => {
      if ((ctrlKey || metaKey) && key === 'f' && !defaultPrevented) searchBox.current?.select();
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);

  const page = query.trim() === '' ? pageAt(place) : undefined;
  const search = (
    <div className="settings-search">
      <Search />
      <input
        ref={searchBox}
        type="search"
        aria-label="Search settings"
        placeholder="Search"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
    </div>
  );
  return (
    <main className="settings-window">
      <Tabs vertical label="Settings" tabs={TABS} selected={page} onSelect={open} before={search}>
        {page ? <Page name={page} /> : <SearchResults query={query} onOpen={open} />}
      </Tabs>
    </main>
  );
}

function Page({ name }: { name: PageName }): ReactNode {
  const { title, sections } = PAGES[name];
  return (
    <>
      <h1>{title}</h1>
      <Notices />
      {sections.map(({ title, Fields, place }) => (
        <section key={title} id={place && `place-${place}`} className="settings-section">
          {sections.length > 1 && <h2>{title}</h2>}
          <Fields />
        </section>
      ))}
    </>
  );
}
