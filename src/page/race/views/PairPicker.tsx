import type { ReactElement } from 'react';
import type { ProblemSummary } from '../../../problems/summary';
import { Select } from '../../kit/Select';
import { usePair } from '../../state/hooks';
import { showStates } from '../../state/view';

/** Chooses the two components that a plane shows, where there are more than two. */
export function PairPicker({ problem }: { problem: ProblemSummary }): ReactElement | null {
  const { names } = problem;
  const pair = usePair(problem);
  if (names.length <= 2) return null;
  function choose(side: number, component: number): void {
    const other = pair[1 - side] === component ? pair[side] : pair[1 - side];
    showStates(side === 0 ? [component, other] : [other, component]);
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
