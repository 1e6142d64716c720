import { useState, type ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { useHistory } from '../../history/use-history';
import { Banner } from '../../widgets/banner';
import { Select } from '../fields/controls';
import { FieldNote, SwitchField } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';

const PERIODS = {
  0: 'Until I delete them',
  1: 'For a day',
  7: 'For a week',
  30: 'For 30 days',
  90: 'For 90 days',
  365: 'For a year',
};

const countAll = () => bridge.countConversations(0);
const counted = (count: number): string => `${count} conversation${count === 1 ? '' : 's'}`;

export function PrivacyPage(): ReactNode {
  const days = useApp(({ settings }) => settings.historyDays);
  const all = useHistory(countAll);
  /** A deletion that waits for the user's word. With no `days`, it is of everything. */
  const [asked, setAsked] = useState<{ count: number; days?: number }>();
  const [error, setError] = useState<string>();

  const apply = async (chosen: number | undefined): Promise<void> => {
    setAsked(undefined);
    if (chosen !== undefined) return setError(await saveSetting('historyDays', chosen));
    const saved = await bridge.deleteHistory();
    setError(saved.ok ? undefined : saved.error);
  };
  const choose = async (chosen: number): Promise<void> => {
    const older = chosen > 0 ? await bridge.countConversations(chosen) : undefined;
    if (older?.ok && older.value > 0) setAsked({ count: older.value, days: chosen });
    else await apply(chosen);
  };

  return (
    <>
      <p className="intro">
        Conversations and their tool calls are saved as text, on this computer only. Audio and
        secrets never are. Sayso has no telemetry.
      </p>
      <SwitchField
        name="saveHistory"
        label="Save conversations"
        hint="Turning this off keeps those that are already saved."
      />
      <Select
        label="Keep them"
        value={String(asked?.days ?? days)}
        options={{ [days]: `For ${days} days`, ...PERIODS }}
        hint="Counted from a conversation’s last turn."
        onChange={(chosen) => void choose(Number(chosen))}
      />
      {all?.ok === false && <Banner problem={all.problem} />}
      {asked ? (
        <Banner
          tone="warning"
          problem={{ advice: `This deletes ${counted(asked.count)} now, and cannot be undone.` }}
        >
          <button className="error" onClick={() => void apply(asked.days)}>
            Delete {counted(asked.count)}
          </button>
          <button onClick={() => setAsked(undefined)}>Keep</button>
        </Banner>
      ) : (
        all?.ok && (
          <div className="row">
            <button disabled={all.value === 0} onClick={() => setAsked({ count: all.value })}>
              Delete all…
            </button>
            <small role="status">{counted(all.value)} saved</small>
          </div>
        )
      )}
      <FieldNote error={error} />
    </>
  );
}
