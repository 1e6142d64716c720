import '../../cost/cost.css';
import type { ReactNode } from 'react';
import { estimate } from '../../../shared/settings/cost';
import { unpricedModels } from '../../../shared/settings/models-in-use';
import { useApp } from '../../app-state';
import { Cost } from '../../cost/usage-summary';
import { TextField } from '../fields/fields';
import { PriceTable } from './price-table';

export function CostPage(): ReactNode {
  const { usage, settings, traits } = useApp();
  const days = [...new Set(usage.map(({ day }) => day))].sort().reverse();
  const inUse = unpricedModels(settings, traits.answerer ?? 'realtime');
  return (
    <>
      <p className="intro">
        These are estimates, from what the models report. Transcription is counted. Spoken replies
        from a speech server and embeddings are not counted. Your provider’s bill is what counts.
      </p>
      <TextField
        name="dailyCap"
        label="Daily cap, in US dollars"
        hint="Once today’s estimate reaches it, Sayso finishes its reply and starts no other that is paid for. 0 is no cap."
      />
      <PriceTable unpriced={[...inUse, ...estimate(usage, settings.prices).unpriced]} />
      <table className="figures">
        <caption>The last 30 days</caption>
        <tbody>
          {days.map((day) => (
            <tr key={day}>
              <th scope="row">{day}</th>
              <td>
                <Cost usages={usage.filter((each) => each.day === day)} />
              </td>
            </tr>
          ))}
          {days.length === 0 && (
            <tr>
              <th scope="row">Nothing was used.</th>
            </tr>
          )}
        </tbody>
      </table>
    </>
  );
}
