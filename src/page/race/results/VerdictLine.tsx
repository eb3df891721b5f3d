import type { ReactElement } from 'react';
import { useShowsErrors, useStandings } from '../../state/hooks';
import { phaseOf } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { verdictOn } from './verdict';

/** Beneath this error, predictions cover the truth on any plot. */
const UNSEEN = 0.01;

export function VerdictLine(): ReactElement {
  const standings = useStandings();
  const isFinal = usePlayground(
    ({ runs, scrubbedStep }) => scrubbedStep === undefined && runs.every(({ result }) => result),
  );
  const showsErrors = useShowsErrors();
  const isTrained = usePlayground((state) => phaseOf(state) === 'Done');
  if (standings.length === 0)
    return <p className="verdict">{isTrained ? 'Scoring…' : 'Press Train to start the race.'}</p>;
  const isUnseen = isFinal && !showsErrors && standings.every(({ error }) => error < UNSEEN);
  return (
    <p className="verdict">
      <span className="muted">{isFinal ? 'Over' : 'So far, over'} the test starts: </span>
      {/* A screen reader reads only the final verdict aloud. */}
      <span aria-live="polite" aria-busy={!isFinal}>
        {verdictOn(standings)}
      </span>
      {isUnseen && <span className="muted"> Press Errors to magnify what is left.</span>}
    </p>
  );
}
