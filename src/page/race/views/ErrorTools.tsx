import { type ReactElement, useState } from 'react';
import { isMeasured } from '../../../kinds';
import { changeSettings } from '../../state/experiment';
import { useShowsErrors } from '../../state/hooks';
import { shownExperiment } from '../../state/selectors';
import { usePlayground } from '../../state/store';
import { showErrors } from '../../state/view';

const FACTOR = 10;
const FURTHER_PARTITIONS = 10;

/** Two ways to make a small error show: magnify it, or give it time to grow. Neither trains again. */
export function ErrorTools({ isOneHop }: { isOneHop?: boolean }): ReactElement | null {
  const hasTruth = usePlayground(({ scenario }) => scenario?.truth !== undefined);
  const isShown = useShowsErrors();
  const { system, horizon, partitions } = usePlayground(shownExperiment);
  const [nearer, setNearer] = useState<{ horizon: number; partitions: number }>();
  const isFurther = nearer !== undefined && horizon === FACTOR * nearer.horizon;
  function toggleHorizon(): void {
    if (isFurther) return void changeSettings(nearer);
    setNearer({ horizon, partitions });
    // σ takes nearly all the time, so it is taken over fewer partitions.
    const fewer = Math.min(partitions, FURTHER_PARTITIONS);
    void changeSettings({ horizon: FACTOR * horizon, partitions: fewer });
  }
  if (!hasTruth) return null;
  return (
    <div className="toolbar">
      <button
        aria-pressed={isShown}
        onClick={() => showErrors(!isShown)}
        title="Shows each prediction minus the truth, on a scale of its own."
      >
        Errors
      </button>
      {!isMeasured({ system }) && !isOneHop && (
        <button
          aria-pressed={isFurther}
          onClick={toggleHorizon}
          title="Predicts ten times as far ahead, with the same networks."
        >
          10× further
        </button>
      )}
    </div>
  );
}
