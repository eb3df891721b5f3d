import { type ReactElement, useState } from 'react';
import { objectionTo } from '../../../kinds';
import { METHOD_NAMES, METHOD_TITLES, type MethodName, METHODS } from '../../../methods';
import { notify } from '../../kit/notices';
import { Tex } from '../../kit/Tex';
import { changeSettings } from '../../state/experiment';
import { shownExperiment } from '../../state/selectors';
import { usePlayground } from '../../state/store';

/** Chooses the losses that race, and typesets the one that was last pointed at. */
export function LossPicker(): ReactElement {
  const experiment = usePlayground(shownExperiment);
  const chosen = experiment.loss;
  const [pointed, setPointed] = useState<MethodName>();
  const typeset = pointed ?? chosen[chosen.length - 1];
  function toggle(loss: MethodName): void {
    const next = METHOD_NAMES.filter((other) => chosen.includes(other) !== (other === loss));
    if (next.length > 0) void changeSettings({ loss: next });
    else notify('At least one loss has to run. Tick another before you untick this one.');
  }
  return (
    <>
      <div
        className="losses"
        onPointerLeave={() => setPointed(undefined)}
        onBlur={() => setPointed(undefined)}
      >
        {METHOD_NAMES.filter((loss) => !objectionTo(loss, experiment)).map((loss) => (
          <div
            key={loss}
            className="control"
            onPointerEnter={() => setPointed(loss)}
            onFocus={() => setPointed(loss)}
          >
            <label className="tick">
              <input
                type="checkbox"
                style={{ accentColor: `var(--${loss})` }}
                aria-describedby={`${loss}-help`}
                checked={chosen.includes(loss)}
                onChange={() => toggle(loss)}
              />
              {METHOD_TITLES[loss]}
            </label>
            <p id={`${loss}-help`} className="help">
              {METHODS[loss].help}
            </p>
          </div>
        ))}
      </div>
      <div className="loss-formula">
        <Tex tex={METHODS[typeset].tex} label={`The ${METHOD_TITLES[typeset]} loss`} />
      </div>
    </>
  );
}
