import './first-run.css';
import { useState, type ReactNode } from 'react';
import icon from '../../../resources/icon.svg';
import { bridge } from '../bridge';
import { Banner } from '../widgets/banner';

/** Stands in place of the conversation until the settings file is repaired or given up. */
export function UnreadableSettings({ reason }: { reason: string }): ReactNode {
  const [outcome, setOutcome] = useState<string>();
  const reload = async (): Promise<void> => {
    await bridge.reloadSettings();
    setOutcome('It still cannot be used.');
  };
  const accept = async (): Promise<void> => {
    const saved = await bridge.acceptDefaultSettings();
    if (!saved.ok) setOutcome(saved.error);
  };
  return (
    <main className="first-run">
      <header>
        <img src={icon} alt="" width={44} height={44} />
        <h1>Your settings need a look</h1>
        <p>Sayso sends and saves nothing until you choose.</p>
      </header>
      <Banner problem={{ advice: reason, detail: outcome }} />
      <p>
        Repair the file and read it again, or use the defaults for what cannot be read. With the
        defaults, history is on, spending has no cap, and your voice goes to OpenAI if you have a
        key. Your file is kept either way.
      </p>
      <div className="row">
        <button className="primary" onClick={() => void reload()}>
          Read it again
        </button>
        <button onClick={() => void accept()}>Use the defaults</button>
      </div>
    </main>
  );
}
