import type { ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { METHODS } from '../../../methods';
import { formatCount } from '../../kit/format';
import { phaseOf } from '../../state/selectors';
import { type PlaygroundState, usePlayground } from '../../state/store';
import { scrubTo } from '../../state/view';

/** The steps at which some run kept its model. There are none while a race is on. */
export function scrubStops(state: PlaygroundState): number[] {
  if (state.pending || (state.racing && phaseOf(state) === 'Training')) return [];
  // A search has no equations to show until it ends.
  const runs = state.runs.filter(({ loss }) => !METHODS[loss].reads);
  const steps = new Set(runs.flatMap(({ snapshots }) => snapshots.map(({ step }) => step)));
  return runs.some(({ snapshots }) => snapshots.length > 1) ? [...steps].sort((a, b) => a - b) : [];
}

/** Takes the plots back through training. Its right end is the present. */
export function Scrubber(): ReactElement {
  const stops = usePlayground(useShallow(scrubStops));
  const scrubbed = usePlayground((state) => state.scrubbedStep) ?? Infinity;
  const last = stops.length - 1;
  const index = stops.findLastIndex((step) => step <= scrubbed);
  return (
    <input
      type="range"
      className="scrubber"
      aria-label="Rewind"
      aria-valuetext={`step ${formatCount(stops[index] ?? 0)}`}
      title="Shows the networks as they were earlier in training."
      max={last}
      value={index}
      onChange={({ target: { valueAsNumber: next } }) =>
        scrubTo(next < last ? stops[next] : undefined)
      }
    />
  );
}
