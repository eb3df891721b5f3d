import type { ReactElement } from 'react';
import { withValues } from '../../equations/parse-equations';
import { NumberControl } from '../controls/NumberControl';
import { sliderStops } from '../controls/slider-stops';
import { applyTyping, typeEquations } from './equations';

const FIRST_VALUE = 1;
const STOPS = sliderStops({ kind: 'number', min: 0, max: 5 }, FIRST_VALUE);
/** A text that lacks more than this has another fault. */
const MOST_SLIDERS = 30;

/** A slider for each constant that has no value. Setting one writes it into the text. */
export function MissingValues({
  text,
  names,
}: {
  text: string;
  names: string[];
}): ReactElement | null {
  if (names.length === 0 || names.length > MOST_SLIDERS) return null;
  function give(chosen: string[], value: string): void {
    const values = chosen.map((name): [string, string] => [name, value]);
    typeEquations(withValues(text, values));
    void applyTyping();
  }
  return (
    <div role="group" aria-label="Constants without a value">
      {names.map((name) => (
        <NumberControl
          key={name}
          label={name}
          help={`“${name}” has no value yet. Setting it adds a line to the text.`}
          value={FIRST_VALUE}
          stops={STOPS}
          onChange={(value) => give([name], value)}
        />
      ))}
      <button className="link" onClick={() => give(names, `${FIRST_VALUE}`)}>
        Set {names.length > 1 ? 'them all' : 'it'} to {FIRST_VALUE}
      </button>
    </div>
  );
}
