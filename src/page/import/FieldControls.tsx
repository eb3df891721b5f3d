import type { ReactElement } from 'react';
import { SETTINGS } from '../../experiment/settings/table';
import type { Preview } from '../../readers/preview';
import { Choice, type Choices } from './Choice';
import { correctDraft } from './tables';
import { TickTable } from './TickTable';

type Field = NonNullable<Preview['field']>;

const EDGES: Choices = [
  ['periodic', 'Periodic'],
  ['repeated', 'Periodic, last node repeated'],
  ['walls', 'Walls: not periodic'],
];

interface EdgeProps {
  sides: string[];
  given?: string;
  /** What the reader took the edges to be, if it got that far. */
  taken?: string;
  isAsked: boolean;
}

/** One control for each side of the grid. */
export function EdgeChoices({ sides, given, taken, isAsked }: EdgeProps): ReactElement[] {
  const words = (taken ?? given ?? '').split(',');
  const edges = sides.map((_, k) => words[k] ?? words[0]);
  return sides.map((side, k) => {
    const guessed = !given && EDGES.find(([value]) => value === edges[k]);
    const withChoice = (value: string): string =>
      value && edges.map((other, i) => (i === k ? value : other || value)).join();
    return (
      <Choice
        key={k}
        name="edges"
        label={`${SETTINGS.edges.label} of ${side}`}
        value={given ? edges[k] : ''}
        choices={[['', guessed ? `${guessed[1]} (guess)` : 'Guess'], ...EDGES]}
        isAsked={isAsked}
        onChange={(value) => correctDraft({ edges: withChoice(value) })}
      />
    );
  });
}

/** Marks the channels that are learned. */
export function ChannelList({ channels }: Pick<Field, 'channels'>): ReactElement {
  const used = channels.filter(({ isUsed }) => isUsed);
  function toggle(index: number, isWanted: boolean): void {
    const chosen = channels.flatMap(({ isUsed }, i) =>
      (i === index ? isWanted : isUsed) ? i + 1 : [],
    );
    correctDraft({ field: 'yes', state: chosen.length < channels.length ? chosen.join() : '' });
  }
  const rows = channels.map(({ name, isUsed }, i) => [
    name,
    <input
      type="checkbox"
      aria-label={`Learn the channel ${name}`}
      checked={isUsed}
      disabled={isUsed && used.length === 1}
      onChange={({ target }) => toggle(i, target.checked)}
    />,
  ]);
  return <TickTable titles={['Channel', SETTINGS.state.label]} rows={rows} />;
}
