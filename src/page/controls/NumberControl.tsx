import { type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { formatValue } from '../../numerics/domain';
import { TextBox } from '../kit/TextBox';

interface Props {
  label: string;
  help: string;
  value: number;
  /** The values that its slider stops at, `value` among them. */
  stops: number[];
  onChange(text: string): unknown;
}

function compact(value: number): string {
  const [plain, exponential] = [formatValue(value), value.toExponential().replace('+', '')];
  return plain.length > 6 && exponential.length < plain.length ? exponential : plain;
}

/** A box for any value, and a slider for the usual ones that commits when it is let go. */
export function NumberControl({ label, help, value, stops, onChange }: Props): ReactElement {
  const id = useId();
  const slider = useRef<HTMLInputElement>(null);
  const [dragged, setDragged] = useState<number>();
  useEffect(() => {
    const element = slider.current!;
    // React's onChange fires all through a drag; the element's own event fires at its end.
    const commit = (): void => {
      const stop = stops[element.valueAsNumber];
      if (stop !== value) onChange(formatValue(stop));
      setDragged(undefined);
    };
    element.addEventListener('change', commit);
    return () => element.removeEventListener('change', commit);
  }, [stops, value, onChange]);

  const shown = dragged ?? value;
  return (
    <div className="control">
      <label htmlFor={id}>{label}</label>
      <TextBox id={id} aria-describedby={`${id}-help`} value={compact(shown)} onCommit={onChange} />
      <input
        ref={slider}
        type="range"
        aria-label={label}
        aria-describedby={`${id}-help`}
        aria-valuetext={formatValue(shown)}
        max={stops.length - 1}
        value={stops.indexOf(shown)}
        onChange={() => {}}
        onInput={({ currentTarget }) => setDragged(stops[currentTarget.valueAsNumber])}
        onBlur={() => setDragged(undefined)}
      />
      <p id={`${id}-help`} className="help">
        {help}
      </p>
    </div>
  );
}
