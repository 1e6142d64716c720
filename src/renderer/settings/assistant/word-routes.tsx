import './word-routes.css';
import { Cloud, Laptop } from 'lucide-react';
import type { ReactNode } from 'react';
import { documentHosts, whoDoesWhat } from '../../../shared/settings/engine-choice';
import { useApp } from '../../app-state';

/** Who hears, who answers and who speaks right now, and on which computer. */
export function WordRoutes(): ReactNode {
  const { traits, settings, speech } = useApp();
  return (
    <>
      <dl className="word-routes">
        {whoDoesWhat(traits, settings, speech).map(({ job, who, host }) => (
          <div key={job}>
            <dt>{job}</dt>
            <dd>{who}</dd>
            <dd>
              {host ? <Cloud /> : <Laptop />}
              {host ? `Sent to ${host}` : 'On this computer'}
            </dd>
          </div>
        ))}
      </dl>
      <p className="intro">
        {documentHosts(settings).map((host) => `The text of your documents is sent to ${host}. `)}A
        tool, such as the weather, contacts its own service when it runs.
      </p>
    </>
  );
}
