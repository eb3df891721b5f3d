import type { ReactElement } from 'react';
import { SETTINGS } from '../../experiment/settings/table';
import type { ReadOptions } from '../../readers/options';
import { Select } from '../kit/Select';

export type Choices = [value: string, text: string][];

export const named = (...values: string[]): Choices => values.map((value) => [value, value]);

interface ChoiceProps {
  name: keyof ReadOptions | 'delays';
  /** Replaces the setting's own label. */
  label?: string;
  value: string;
  choices: Choices;
  /** Whether it would settle the fault on show. */
  isAsked?: boolean;
  onChange(value: string): void;
}

export function Choice(props: ChoiceProps): ReactElement {
  const { name, label, value, choices, isAsked, onChange } = props;
  const isListed = choices.some(([choice]) => choice === value);
  const options = isListed ? choices : [...choices, ...named(value)];
  return (
    <label className="choice">
      {label ?? SETTINGS[name].label}
      <Select value={value} aria-invalid={isAsked} options={options} onChoose={onChange} />
    </label>
  );
}
