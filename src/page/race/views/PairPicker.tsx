import type { ReactElement } from 'react';
import { Select } from '../../kit/Select';
import { usePlayground } from '../../state/store';
import { setPair } from '../../state/view';

/** Chooses the two components that a plane shows, where there are more than two. */
export function PairPicker({ names }: { names: string[] }): ReactElement | null {
  const pair = usePlayground((state) => state.pair);
  if (names.length <= 2) return null;
  function choose(side: number, component: number): void {
    const other = pair[1 - side] === component ? pair[side] : pair[1 - side];
    setPair(side === 0 ? [component, other] : [other, component]);
  }
  const options = [...names.entries()];
  return (
    <div className="toolbar">
      {['Across', 'Up'].map((label, side) => (
        <label key={label} title="The state that this axis shows.">
          {label}
          <Select value={pair[side]} options={options} onChoose={(index) => choose(side, index)} />
        </label>
      ))}
    </div>
  );
}
