import type { ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { cancelData } from '../../store/race';
import {
  fractionDone,
  isPretrained,
  phaseOf,
  secondsLeft,
  shownExperiment,
} from '../../store/selectors';
import { type PlaygroundState, usePlayground } from '../../store/state';
import { formatDuration } from '../format';

const ENGINES = { wasm: 'CPU (SIMD)', webgpu: 'GPU (WebGPU)', auto: 'choosing CPU or GPU' };

function engineOf(state: PlaygroundState): string {
  return ENGINES[state.engine ?? state.estimate?.engine ?? shownExperiment(state).engine];
}

function detailOf(state: PlaygroundState): string {
  const { dataProgress, estimate, pending, fetchingGallery } = state;
  const phase = phaseOf(state);
  if (fetchingGallery) return 'fetching the models';
  if (dataProgress !== undefined) return `making data, ${Math.round(100 * dataProgress)}%`;
  if (pending) return '';
  if (phase === 'Done') return isPretrained(state) ? 'pretrained' : '';
  const left = secondsLeft(state);
  if (left === 0) return 'scoring';
  if (left > 0) return `${formatDuration(left)} left`;
  return estimate ? `about ${formatDuration(estimate.seconds)} on this device` : '';
}

export function Status(): ReactElement {
  const { phase, engine, detail, fraction, makingData } = usePlayground(
    useShallow((state) => ({
      phase: phaseOf(state),
      engine: engineOf(state),
      detail: detailOf(state),
      fraction: state.dataProgress ?? fractionDone(state),
      makingData: state.dataProgress !== undefined,
    })),
  );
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
      <progress aria-label="Progress" value={fraction} />
    </div>
  );
}
