import { Cloud, Laptop } from 'lucide-react';
import type { ReactNode } from 'react';
import { answererName, whatLeaves } from '../../shared/settings/engine-choice';
import { useApp } from '../app-state';
import { bridge } from '../bridge';

const TOOLS = 'A tool, such as the weather, still contacts its own service when it runs.';

/** Who answers, and where words go. */
export function EngineBadge(): ReactNode {
  const { traits, settings, speech } = useApp();
  const name = answererName(traits, settings);
  const leaving = whatLeaves(traits, settings, speech);
  const hosts = [...new Set(leaving.map(({ host }) => host))];
  const details = leaving.map(({ what, host }) => `${what}: sent to ${host}.`);

  return (
    <button
      className="quiet engine-badge"
      title={[...(hosts.length > 0 ? details : ['Speech and answers stay here.']), TOOLS].join(
        '\n',
      )}
      onClick={() => void bridge.openSettings('assistant')}
    >
      {hosts.length > 0 ? <Cloud /> : <Laptop />}
      <span>
        <b>{name}</b> {hosts.length > 0 ? `Sends to ${hosts.join(', ')}` : 'On this computer'}
      </span>
    </button>
  );
}
