import type { ReactElement } from 'react';
import { formatTime } from '../../data/calendar';
import { inputsAlong } from '../../problems/scenario';
import { readSignals, type Signal, writeSignals } from '../../problems/what-if';
import { notify } from '../kit/notices';
import { Select } from '../kit/Select';
import type { ViewProps } from '../state/hooks';
import { fitsInLink } from '../state/selectors';
import { usePlayground } from '../state/store';
import { setScenario } from '../state/view';
import { InputControl, ParameterControl } from './InputControl';

/** How far a forecast of measurements goes, and under which inputs. Every view follows them. */
export function WhatIfControls({ problem, scenario }: ViewProps): ReactElement {
  const { inputs } = problem.measured!;
  const { ends, period } = scenario.outlook!;
  const signals = readSignals(usePlayground(({ page }) => page['show.inputs']));
  const [usual] = (scenario.origin && inputsAlong({ ...scenario, schedule: undefined })) ?? [];

  async function setSignal(k: number, signal?: Signal): Promise<void> {
    const text = writeSignals(inputs.map((_, i) => (i === k ? signal : signals[i])));
    await setScenario({ 'show.inputs': text });
    if (!fitsInLink(text))
      notify('This input is too long for a link, so a link or a reload will leave the inputs out.');
  }
  const controls = inputs.map((input, k) => {
    const onChange = (signal?: Signal): Promise<void> => setSignal(k, signal);
    const shared = { input, signal: signals[k], measured: usual?.[k], onChange };
    return input.isParameter ? (
      <ParameterControl key={k} {...shared} />
    ) : (
      <InputControl key={k} {...shared} period={period} />
    );
  });
  return (
    <div className="toolbar what-if">
      <label title="Past the end of the measurements there is nothing to compare with.">
        Forecast to
        <Select
          value={ends.find(([, time]) => time === scenario.times.at(-1))![0]}
          options={ends.map(([further, time]): [number, string] => [
            further,
            further === 0 ? 'the end of the data' : formatTime(time, scenario, 4),
          ])}
          onChoose={(further) =>
            setScenario({ 'show.further': further ? `${further}` : undefined })
          }
        />
      </label>
      {controls}
    </div>
  );
}
