import type { ReactElement } from 'react';
import { describeShape } from '../../readers/describe';
import type { Preview } from '../../readers/preview';
import type { ArrayNote } from '../../readers/tables/table';
import { reshapeDraft } from './tables';
import { TickTable } from './TickTable';

const MOST_SHOWN = 200;

/** Whether two arrays can be read together. If not, ticking one unticks the other. */
function mayFit({ shape }: ArrayNote, other: ArrayNote): boolean {
  const length = Math.max(1, ...shape);
  return length === 1 || other.shape.includes(length);
}

/** A file's arrays with their shapes, to choose those that hold the states. */
export function ArrayList({ arrays, field }: Pick<Preview, 'arrays' | 'field'>): ReactElement {
  const used = arrays.filter(({ use }) => use === 'states');
  function toggle(array: ArrayNote, isUsed: boolean): void {
    const others = used.filter((other) => other !== array);
    const fits = (other: ArrayNote): boolean =>
      field ? String(array.shape) === String(other.shape) : mayFit(array, other);
    const chosen = isUsed ? [...others.filter(fits), array] : others;
    reshapeDraft({ array: chosen.map(({ name }) => name).join(), axes: '', edges: '' });
  }
  const box = (array: ArrayNote): ReactElement => (
    <input
      type="checkbox"
      aria-label={`Read the array ${array.name}`}
      checked={array.use === 'states'}
      disabled={array.use === 'states' && used.length === 1}
      onChange={({ target }) => toggle(array, target.checked)}
    />
  );
  const rows = arrays.slice(0, MOST_SHOWN).map((array) => [
    <>
      {array.name} <small>{describeShape(array)}</small>
    </>,
    array.use === 'states' || array.use === 'none' ? box(array) : array.use,
  ]);
  return <TickTable titles={['Array', 'Read']} rows={rows} />;
}
