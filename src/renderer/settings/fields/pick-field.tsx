import { useState, type ReactNode } from 'react';
import { Select } from './controls';
import { TextField } from './fields';
import { useSetting, type SimpleSetting } from './use-setting';

/** Settings are stored trimmed, so none has this value. */
const ANOTHER = ' another';

interface PickFieldProps {
  name: SimpleSetting;
  label: string;
  options: Record<string, string>;
  hint?: string;
  /** The box for what is not in the list. */
  another?: { label?: string; hint?: string };
}

/** A list to pick from, with room for another. */
export function PickField({ name, label, options, hint, another }: PickFieldProps): ReactNode {
  const { value, variable, error, save } = useSetting(name);
  const [isTyping, setIsTyping] = useState(false);
  const listed = Object.hasOwn(options, value) ? options : { ...options, [value]: value };
  return (
    <div className="field">
      <Select
        label={label}
        value={isTyping ? ANOTHER : value}
        options={{ ...listed, [ANOTHER]: 'Another…' }}
        disabled={variable !== undefined}
        error={error}
        hint={variable ? `Set by ${variable}.` : hint}
        onChange={(chosen) => {
          setIsTyping(chosen === ANOTHER);
          if (chosen !== ANOTHER) void save(chosen);
        }}
      />
      {isTyping && <TextField name={name} label={`${label} name`} {...another} />}
    </div>
  );
}
