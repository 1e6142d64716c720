import './first-run.css';
import { Check } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import { bridge, useApp } from '../app-state';
import { MicrophoneTest } from '../capture/microphone-test';
import { FieldNote } from '../settings/fields/fields';
import { saveSetting } from '../settings/fields/use-setting';
import { ApiKeyField } from '../settings/assistant/api-key-field';
import { PermissionGuide } from '../settings/hotkey/permission-guide';
import { ExternalLink } from '../widgets/external-link';
import { Notices } from '../widgets/notices';
import { TalkHint } from '../widgets/talk-hint';

export function FirstRun({ onDone }: { onDone: () => void }): ReactNode {
  const { secrets, settings } = useApp();
  const hasKey = !['unset', 'loading'].includes(secrets.apiKey ?? 'unset');
  const canTalk = hasKey || settings.provider === 'self-hosted';
  const [wasHeard, setWasHeard] = useState(false);
  const worksAnywhere = useApp(({ hotkey }) => hotkey.worksAnywhere);
  const [hotkey, setHotkey] = useState<'untried' | 'held' | 'tried'>('untried');

  useEffect(
    () =>
      bridge.onTalkKey(({ key }) => {
        if (key === 'down') setHotkey('held');
        else if (key === 'toggle') setHotkey('tried');
        else if (key === 'up') setHotkey((before) => (before === 'held' ? 'tried' : before));
      }),
    [],
  );

  return (
    <main className="first-run">
      <header>
        <img src={icon} alt="" width={44} height={44} />
        <h1>Welcome to Sayso</h1>
        <p>Hold a key, speak, and hear the answer.</p>
      </header>
      <Notices />
      <PermissionGuide />
      <ol>
        <Step title="Add your API key" isDone={canTalk}>
          <ApiKeyField />
          {!canTalk && (
            <p>
              <ExternalLink url="https://platform.openai.com/api-keys">
                Get an OpenAI key
              </ExternalLink>
              , or{' '}
              <button className="link" onClick={() => void bridge.openSettings('assistant')}>
                use Azure or your own server
              </button>
              .
            </p>
          )}
        </Step>
        <Step title="Test the microphone" isDone={wasHeard}>
          <MicrophoneTest wasHeard={wasHeard} onHeard={setWasHeard} />
        </Step>
        <Step title="Try the hotkey" isDone={hotkey === 'tried'}>
          <p aria-live="polite">
            {hotkey === 'held' ? 'Good. Now let go.' : <TalkHint />}
            {hotkey === 'untried' && '. Nothing is sent from this screen.'}
            {hotkey === 'tried' &&
              `. That’s it${worksAnywhere ? ', and it works from any app' : ''}.`}
          </p>
        </Step>
      </ol>
      <button className="primary" disabled={!canTalk} onClick={onDone}>
        Start talking
      </button>
      {!canTalk && (
        <div className="without-key">
          {/* Where the choice cannot be stored, it still holds for now. */}
          <button onClick={() => void saveSetting('withoutKey', true).then(onDone)}>
            Try it without a key
          </button>
          <FieldNote hint="Built-in commands, on this computer. A model can be added later." />
        </div>
      )}
    </main>
  );
}

function Step(props: { title: string; isDone: boolean; children: ReactNode }): ReactNode {
  return (
    <li>
      <span className="step-mark" data-done={props.isDone}>
        {props.isDone && <Check role="img" aria-label="Done" />}
      </span>
      <div>
        <h2>{props.title}</h2>
        {props.children}
      </div>
    </li>
  );
}
