import { type ReactElement, useId } from 'react';
import type { SettingKey } from '../../experiment/experiment';
import { suits } from '../../experiment/settings/constraints';
import { SETTINGS } from '../../experiment/settings/table';
import { Select } from '../kit/Select';
import { AUTO, type Value } from '../../numerics/domain';
import { TextBox } from '../kit/TextBox';
import { changeSettings } from '../state/experiment';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { NumberControl } from './NumberControl';
import { sliderStops } from './slider-stops';

const GRIDS = [16, 32, 64, 128];

/** The control that suits a setting's domain. */
export function SettingControl({ name }: { name: SettingKey }): ReactElement {
  const id = useId();
  const experiment = usePlayground(shownExperiment);
  const { label, help, domain } = SETTINGS[name];
  const value = experiment[name];
  const set = (next: Value): unknown => changeSettings({ [name]: next });
  if (typeof value === 'number' && 'min' in domain) {
    const stops = name === 'grid' ? [...new Set([...GRIDS, value])] : sliderStops(domain, value);
    if (domain.auto && experiment.recipe === 'auto' && value !== AUTO) stops.unshift(AUTO);
    return <NumberControl {...{ label, help, value, stops }} onChange={set} />;
  }

  const common = { id, 'aria-describedby': `${id}-help` };
  return (
    <div className="control">
      <label htmlFor={id}>{label}</label>
      {domain.kind === 'switch' ? (
        <input
          {...common}
          type="checkbox"
          checked={value === true}
          onChange={({ target }) => set(target.checked)}
        />
      ) : 'labels' in domain ? (
        <Select
          {...common}
          value={String(value)}
          options={Object.entries(domain.labels).filter(([choice]) =>
            suits(experiment, name, choice),
          )}
          onChoose={set}
        />
      ) : (
        <TextBox {...common} value={String(value)} onCommit={set} />
      )}
      <p id={`${id}-help`} className="help">
        {help}
      </p>
    </div>
  );
}
