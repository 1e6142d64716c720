import type { ReactNode } from 'react';
import { bridge } from '../bridge';

/** Opens a web address in the browser. Any other kind of address stays plain text. */
export function ExternalLink({ url, children }: { url: string; children: ReactNode }): ReactNode {
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return <span>{children}</span>;
  return (
    <a
      href={url}
      title={url}
      onClick={(event) => {
        event.preventDefault();
        void bridge.openLink(url);
      }}
    >
      {children}
    </a>
  );
}
