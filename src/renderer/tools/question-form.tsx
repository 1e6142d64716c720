import './question-form.css';
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import {
  fieldError,
  formFits,
  initialValues,
  OTHER_CALL_WARNING,
  type FieldValue,
  type FormAnswer,
  type FormField,
  type Question,
} from '../../shared/tools/question';
import { bridge } from '../bridge';

const INPUT_TYPES = { email: 'email', uri: 'url', date: 'date', 'date-time': 'text' };

/** It never takes the focus, so keys that were meant for something else cannot send it. */
export function QuestionForm({ question }: { question: Question }): ReactNode {
  const { id, asker, message, fields } = question;
  const [values, setValues] = useState(() => initialValues(fields));
  const [showsErrors, setShowsErrors] = useState(false);
  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    // Two frames on, the list of cards has made room for the form and has scrolled to its own end.
    const show = (): void => form.current?.scrollIntoView({ block: 'nearest' });
    requestAnimationFrame(() => requestAnimationFrame(show));
  }, []);
  const send = (answer: FormAnswer): void => void bridge.answerQuestion({ id, answer });

  return (
    <form
      ref={form}
      noValidate
      className="question"
      aria-label={`${asker} asks`}
      onSubmit={(event) => {
        event.preventDefault();
        setShowsErrors(true);
        if (formFits(fields, values)) send({ action: 'accept', values });
        else {
          const wrong = fields.findIndex((field) => fieldError(field, values[field.name]));
          const place = event.currentTarget.querySelectorAll('.field')[wrong];
          place?.querySelector<HTMLElement>('input, select')?.focus();
        }
      }}
    >
      <p role="alert">
        <strong>{asker} asks:</strong> {message}
      </p>
      {question.mayBeForOtherCall && (
        <p role="note" className="warning">
          {OTHER_CALL_WARNING}
        </p>
      )}
      <div className="fields">
        {fields.map((field) => (
          <Field
            key={field.name}
            field={field}
            value={values[field.name] ?? ''}
            error={showsErrors ? fieldError(field, values[field.name]) : undefined}
            onChange={(value) => setValues({ ...values, [field.name]: value })}
          />
        ))}
      </div>
      <div className="row">
        <button className="primary">{fields.length > 0 ? 'Send' : 'Accept'}</button>
        <button type="button" onClick={() => send({ action: 'decline' })}>
          Decline
        </button>
      </div>
    </form>
  );
}

interface FieldProps {
  field: FormField;
  value: FieldValue;
  error?: string;
  onChange: (value: FieldValue) => void;
}

function Field({ field, value, error, onChange }: FieldProps): ReactNode {
  const { kind, options, required, format } = field;
  const id = useId();
  const label = required || kind === 'boolean' ? field.label : `${field.label} (optional)`;
  const note = (error ?? field.hint) && (
    <small id={`${id}-note`} className={error && 'error'}>
      {error ?? field.hint}
    </small>
  );
  const shared = { id, 'aria-invalid': error !== undefined, 'aria-describedby': `${id}-note` };

  if (Array.isArray(value)) {
    return (
      <fieldset className="field" aria-describedby={`${id}-note`}>
        <legend>{label}</legend>
        {options.map((option) => (
          <Check
            key={option.value}
            label={option.label}
            isOn={value.includes(option.value)}
            onChange={(isOn) =>
              onChange(
                isOn ? [...value, option.value] : value.filter((each) => each !== option.value),
              )
            }
          />
        ))}
        {note}
      </fieldset>
    );
  }
  if (typeof value === 'boolean') {
    return (
      <div className="field">
        <Check label={label} isOn={value} onChange={onChange} />
        {note}
      </div>
    );
  }
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {kind === 'choice' ? (
        <select {...shared} value={value} onChange={({ target }) => onChange(target.value)}>
          <option value="" />
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          type={format ? INPUT_TYPES[format] : 'text'}
          value={value}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
      {note}
    </div>
  );
}

function Check(props: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}): ReactNode {
  const { label, isOn, onChange } = props;
  return (
    <label className="row">
      <input type="checkbox" checked={isOn} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
