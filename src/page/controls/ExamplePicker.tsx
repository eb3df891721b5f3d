import type { ReactElement } from 'react';
import type { Example } from '../../equations/examples';
import { replacedTexts } from '../state/own-equations';

const TITLE_LENGTH = 40;

function titleOf(text: string): string {
  const line = text.replace(/^[\s#%]+/, '').replace(/\s*\n\s*/g, '; ');
  return line.length > TITLE_LENGTH ? `${line.slice(0, TITLE_LENGTH)}…` : line;
}

interface Props {
  /** What the editor holds. */
  text: string;
  /** The examples, grouped by heading. */
  examples: Record<string, Example[]>;
  onChoose(example: Example): void;
}

/** Lists the user's own texts that an example replaced, and then the examples. */
export function ExamplePicker({ text, examples, onChoose }: Props): ReactElement {
  const own = replacedTexts()
    .filter((former) => former !== text)
    .map((former, i) => ({ id: `own-${i}`, title: titleOf(former), text: former }));
  const groups = Object.entries({ 'Your earlier texts': own, ...examples });
  const all = groups.flatMap(([, listed]) => listed);
  return (
    <select
      aria-label="Example"
      title="Replaces the text with an example that you can edit. Your own text stays in this list."
      value={all.find((example) => example.text === text)?.id ?? ''}
      onChange={({ target }) => onChoose(all.find(({ id }) => id === target.value)!)}
    >
      <option value="" disabled>
        Examples
      </option>
      {groups
        .filter(([, { length }]) => length > 0)
        .map(([kind, listed]) => (
          <optgroup key={kind} label={kind}>
            {listed.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}
