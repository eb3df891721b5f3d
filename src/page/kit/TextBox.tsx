import { type InputHTMLAttributes, type ReactElement, useState } from 'react';

interface Props extends InputHTMLAttributes<HTMLInputElement> {
  value: string;
  onCommit(text: string): unknown;
}

/** Hands over its text on Enter or on leaving, and then shows `value` again, changed or not. */
export function TextBox({ value, onCommit, ...attributes }: Props): ReactElement {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft !== value) onCommit(draft);
    setDraft(undefined);
  }
  return (
    <input
      type="text"
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      {...attributes}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key !== 'Escape' || draft === undefined) return;
        // Escape drops the draft, and must not close the panel around the box too.
        event.preventDefault();
        setDraft(undefined);
      }}
    />
  );
}
