import type { ReactElement, SelectHTMLAttributes } from 'react';

interface Props<Value> extends SelectHTMLAttributes<HTMLSelectElement> {
  options: [value: Value, text: string][];
  onChoose(value: Value): unknown;
}

export function Select<Value>({ options, onChoose, ...attributes }: Props<Value>): ReactElement {
  return (
    <select {...attributes} onChange={({ target }) => onChoose(options[target.selectedIndex][0])}>
      {options.map(([value, text], i) => (
        <option key={i} value={String(value)}>
          {text}
        </option>
      ))}
    </select>
  );
}
