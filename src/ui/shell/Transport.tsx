import type { ReactElement } from 'react';
import { isBuiltIn } from '../../experiment/experiment';
import { showTrained } from '../../store/models';
import { pause, reset, step, train } from '../../store/race';
import { phaseOf, shownExperiment } from '../../store/selectors';
import { usePlayground } from '../../store/state';
import { Icon } from './Icon';

/** A button that has nothing to do is dimmed but not disabled, so that it keeps the keyboard's focus. */
export function Transport(): ReactElement {
  const phase = usePlayground(phaseOf);
  const hasGallery = usePlayground((state) => isBuiltIn(shownExperiment(state).system));
  const fetching = usePlayground((state) => state.fetchingGallery);
  const isTraining = phase === 'Training';
  return (
    <div className="transport">
      <button
        className="primary"
        data-idle={isTraining}
        onClick={train}
        title="Trains one network for each ticked loss."
      >
        <Icon name="play" /> Train
      </button>
      <button
        className="quiet"
        data-idle={!isTraining}
        onClick={pause}
        title="Holds training where it is."
      >
        <Icon name="pause" /> Pause
      </button>
      <button
        className="quiet"
        data-idle={phase === 'Done'}
        onClick={step}
        title="Trains a little, to the next point of the loss curves."
      >
        <Icon name="step" /> Step
      </button>
      <button
        className="quiet"
        onClick={reset}
        title="Forgets all training, and keeps the settings."
      >
        <Icon name="reset" /> Reset
      </button>
      {hasGallery && (
        <button
          aria-busy={fetching}
          data-idle={fetching}
          onClick={() => fetching || void showTrained()}
          title="Opens this system’s pretrained models at once, with the settings that made them."
        >
          Show trained
        </button>
      )}
    </div>
  );
}
