import { Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { NO_TOKENS } from '../../../shared/conversation/usage';
import { dayOf, priceTable, type Price } from '../../../shared/settings/cost';
import { useApp } from '../../app-state';
import { IconButton } from '../../widgets/icon-button';
import { FieldNote } from '../fields/fields';
import { saveSetting } from '../fields/use-setting';

type Column = Exclude<keyof Price, 'model' | 'asOf'>;

const COLUMNS = Object.entries({
  textIn: 'Text in',
  cachedTextIn: 'Cached text',
  textOut: 'Text out',
  audioIn: 'Audio in',
  cachedAudioIn: 'Cached audio',
  audioOut: 'Audio out',
  perMinute: 'Per minute',
} satisfies Record<Column, string>) as [Column, string][];

type Row = Partial<Price> & Pick<Price, 'model'>;

/** A model that is set or was used, and has no price, gets an empty row. */
export function PriceTable({ unpriced }: { unpriced: string[] }): ReactNode {
  const { prices: own, model, answerModel } = useApp(({ settings }) => settings);
  const [error, setError] = useState<string>();
  const table = priceTable(own);
  const blanks = [...new Set([model, answerModel, ...unpriced])].filter(
    (name) => name !== '' && !table.some((price) => price.model === name),
  );

  const save = (row: Row, change?: Record<string, string>): void => {
    const others = useApp.getState().settings.prices.filter((each) => each.model !== row.model);
    const changed = change ? [{ ...NO_TOKENS, ...row, ...change, asOf: dayOf(new Date()) }] : [];
    void saveSetting('prices', [...others, ...changed]).then(setError);
  };
  const drawRow = (row: Row): ReactNode => (
    <tr key={row.model}>
      <th scope="row">
        {row.model}
        <small>{row.asOf ? `As of ${row.asOf}` : 'No price yet'}</small>
      </th>
      {COLUMNS.map(([kind, title]) => (
        <td key={kind}>
          <input
            key={row[kind]}
            inputMode="decimal"
            aria-label={`${title}, ${row.model}`}
            defaultValue={row[kind]}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
            onBlur={({ target: { value } }) => {
              if (value !== String(row[kind] ?? '')) save(row, { [kind]: value });
            }}
          />
        </td>
      ))}
      <td>
        {own.some((each) => each.model === row.model) && (
          <IconButton icon={Undo2} label={`Reset ${row.model}`} onClick={() => save(row)} />
        )}
      </td>
    </tr>
  );

  return (
    <div className="field">
      <div className="price-scroll">
        <table className="figures prices">
          <caption>Prices, in US dollars per million tokens</caption>
          <thead>
            <tr>
              <th scope="col">Model</th>
              {COLUMNS.map(([kind, title]) => (
                <th key={kind} scope="col">
                  {title}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>{[...table, ...blanks.map((name) => ({ model: name }))].map(drawRow)}</tbody>
        </table>
      </div>
      <FieldNote
        error={error}
        hint="“Per minute” is for transcription, in place of its tokens. What has no price is counted, but not toward the cap."
      />
    </div>
  );
}
