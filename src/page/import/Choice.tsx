import type { ReactElement } from 'react';
import { SETTINGS } from '../../experiment/settings/table';
import type { ReadOptions } from '../../readers/options';

export type Choices = [value: string, text: string][];

export const named = (...values: string[]): Choices => values.map((value) => [value, value]);

interface ChoiceProps {
  name: keyof ReadOptions | 'delays';
  /** In place of the setting's. */
  label?: string;
  value: string;
  choices: Choices;
  /** Whether it would settle the fault on show. */
  isAsked?: boolean;
  onChange(value: string): void;
}

export function Choice({
  name,
  label,
  value,
  choices,
  isAsked,
  onChange,
}: ChoiceProps): ReactElement {
  const isListed = choices.some(([choice]) => choice === value);
  return (
    <label className="choice">
      {label ?? SETTINGS[name].label}
      <select
        value={value}
        aria-invalid={isAsked}
        onChange={({ target }) => onChange(target.value)}
      >
        {(isListed ? choices : [...choices, ...named(value)]).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
