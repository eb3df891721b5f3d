import { type ReactElement, useMemo } from 'react';
import { CONSTANT_PREFIX, constantsOf } from '../../experiment/resolve';
import { change } from '../../store/experiment';
import { shownExperiment } from '../../store/selectors';
import { usePlayground } from '../../store/state';
import { NumberControl } from './NumberControl';
import { sliderStops } from './slider-stops';

export function Constants(): ReactElement | null {
  const experiment = usePlayground(shownExperiment);
  const constants = useMemo(() => constantsOf(experiment), [experiment]);
  if (constants.length === 0) return null;
  return (
    <details open={experiment.system === 'equations' || undefined}>
      <summary>Constants of the equation</summary>
      {constants.map(({ name, label, value, min, max }) => (
        <NumberControl
          key={name}
          label={label}
          help={`The equation’s constant “${name}”. Changing it makes new data, and restarts every run.`}
          value={value}
          stops={sliderStops(
            { kind: 'number', min, max, log: (min > 0 && max >= 100 * min) || undefined },
            value,
          )}
          onChange={(text) => change({ [CONSTANT_PREFIX + name]: text })}
        />
      ))}
    </details>
  );
}
