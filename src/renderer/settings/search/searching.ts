import { createContext, use } from 'react';

export const Searching = createContext(false);

/** Search reads the page, so what is folded away must be drawn while this is true. */
export function useIsSearching(): boolean {
  return use(Searching);
}
