import { type ReactElement, useEffect } from 'react';
import { mean } from '../../../numerics/statistics';
import { formatCount, formatDuration } from '../../kit/format';
import { dismiss, notify } from '../../kit/notices';
import { changeSettings } from '../../state/experiment';
import { cancelData } from '../../state/race';
import {
  fractionDone,
  isPretrained,
  phaseOf,
  secondsLeft,
  shownExperiment,
} from '../../state/selectors';
import { type PlaygroundState, usePlayground } from '../../state/store';
import { Scrubber, scrubStops } from './Scrubber';

const ENGINES = { wasm: 'CPU (SIMD)', webgpu: 'GPU (WebGPU)', auto: 'choosing CPU or GPU' };

function engineOf(state: PlaygroundState): string {
  return ENGINES[state.engine ?? state.estimate?.engine ?? shownExperiment(state).engine];
}

/** While finished runs are scored anew. */
function fractionScored({ runs }: PlaygroundState): number | undefined {
  if (!runs.some(({ unscored }) => unscored)) return undefined;
  return mean(runs.map(({ result, scored = 0 }) => (result ? 1 : scored)));
}

function detailOf(state: PlaygroundState, canRewind: boolean): string {
  const { dataProgress, trialProgress, estimate, pending, downloads, scrubbedStep } = state;
  const phase = phaseOf(state);
  if (downloads > 0) return 'fetching the models';
  if (dataProgress !== undefined) return `making data, ${Math.round(100 * dataProgress)}%`;
  if (trialProgress !== undefined) return `trying set-ups, ${Math.round(100 * trialProgress)}%`;
  if (pending) return '';
  if (scrubbedStep !== undefined) return `back at step ${formatCount(scrubbedStep)}`;
  const scored = fractionScored(state);
  if (scored !== undefined) return `scoring, ${Math.round(100 * scored)}%`;
  if (isPretrained(state)) return 'pretrained';
  if (phase === 'Done') return canRewind ? 'drag to rewind' : '';
  const left = secondsLeft(state);
  if (left === 0) return 'scoring';
  if (left > 0) return `${formatDuration(left)} left`;
  return estimate ? `about ${formatDuration(estimate.seconds)} on this device` : '';
}

/** Offers the better engine for as long as the advice holds. */
function useEngineAdvice(): void {
  const advice = usePlayground((state) => state.advice);
  useEffect(() => {
    if (!advice) return;
    const { engine, reason } = advice;
    const run = (): unknown => changeSettings({ engine });
    const notice = notify(reason, { label: `Use the ${ENGINES[engine]}`, run });
    return () => dismiss(notice);
  }, [advice]);
}

/** Once there is training to look back on, the progress bar becomes a slider. */
export function Status({ rewinds = true }: { rewinds?: boolean }): ReactElement {
  useEngineAdvice();
  const canRewind = usePlayground((state) => rewinds && scrubStops(state).length > 0);
  const phase = usePlayground(phaseOf);
  const engine = usePlayground(engineOf);
  const detail = usePlayground((state) => detailOf(state, canRewind));
  const fraction = usePlayground(
    (state) =>
      state.dataProgress ?? state.trialProgress ?? fractionScored(state) ?? fractionDone(state),
  );
  const makingData = usePlayground((state) => state.dataProgress !== undefined);
  return (
    <div className="status">
      <div className="status-line">
        {/* What ticks stays outside the live region, or a screen reader would never fall silent. */}
        <span role="status">
          <b>{phase}</b> · {engine}
        </span>
        <span className="status-detail">{detail}</span>
        {makingData && (
          <button className="link" onClick={cancelData} title="Stops making the data.">
            Cancel
          </button>
        )}
      </div>
      {canRewind ? <Scrubber /> : <progress aria-label="Progress" value={fraction} />}
    </div>
  );
}
