/** Labelled controls for a form that is saved as a whole. */
import { useId, type ComponentProps, type ReactNode } from 'react';
import { FieldNote } from './fields';

interface ControlProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  hint?: string;
  error?: string;
}

type InputProps = ControlProps<string> &
  Pick<ComponentProps<'input'>, 'placeholder' | 'autoFocus' | 'onBlur'> & { rows?: number };

export function Input({
  label,
  onChange,
  hint,
  error,
  rows,
  onBlur,
  ...rest
}: InputProps): ReactNode {
  const id = useId();
  const shared = {
    ...rest,
    id,
    'aria-invalid': error !== undefined,
    'aria-describedby': `${id}-note`,
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {rows ? (
        <textarea
          {...shared}
          rows={rows}
          className="code"
          onChange={({ target }) => onChange(target.value)}
        />
      ) : (
        <input {...shared} onBlur={onBlur} onChange={({ target }) => onChange(target.value)} />
      )}
      <FieldNote id={`${id}-note`} error={error} hint={hint} />
    </div>
  );
}

type SelectProps<Value extends string> = ControlProps<Value> & {
  options: Partial<Record<Value, string>>;
  /** The label is for screen readers only. */
  bare?: boolean;
};

export function Select<Value extends string>(props: SelectProps<Value>): ReactNode {
  const { label, value, onChange, options, hint, bare } = props;
  const id = useId();
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
      <select
        id={id}
        aria-label={bare ? label : undefined}
        value={value}
        onChange={({ target }) => onChange(target.value as Value)}
      >
        {Object.entries<string | undefined>(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
      <FieldNote hint={hint} />
    </div>
  );
}

export function Checkbox({ label, value, onChange }: ControlProps<boolean>): ReactNode {
  return (
    <label className="row checkbox">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** Options that are shown as they are stored. */
export function plainOptions<Value extends string>(
  values: readonly Value[],
): Record<Value, string> {
  return Object.fromEntries(values.map((value) => [value, value])) as Record<Value, Value>;
}
