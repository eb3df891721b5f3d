import type { ReactElement } from 'react';
import type { ProblemSummary } from '../../../problems/summary';
import { Select } from '../../kit/Select';
import { showStates } from '../../state/view';
import { fieldNames, useChannel } from '../channel';

/** Chooses the field on show, where there are several. */
export function ChannelPicker({ problem }: { problem: ProblemSummary }): ReactElement | null {
  const [names, channel] = [fieldNames(problem), useChannel(problem)];
  if (names.length < 2) return null;
  const choose = (index: number): void => showStates([index]);
  return (
    <label title="The field that is drawn. The networks predict all of them together.">
      Show
      <Select value={channel} options={[...names.entries()]} onChoose={choose} />
    </label>
  );
}
