import { equationReader } from '#equation-reader';
import { type ReactElement, useMemo, useState } from 'react';
import { parseDecimal } from '../../numerics/parse-decimal';
import { parseAcross } from '../../problems/across';
import { constantsOf, type Slider } from '../../problems/constants';
import { CONSTANT_PREFIX } from '../../experiment/settings/names';
import { attempt } from '../kit/notices';
import { equationReaderArrival } from '../state/equation-reader';
import { changeSettings } from '../state/experiment';
import { shownExperiment } from '../state/selectors';
import { usePlayground } from '../state/store';
import { NumberControl } from './NumberControl';
import { sliderStops } from './slider-stops';

function ConstantControl({ constant }: { constant: Slider }): ReactElement {
  const { name, label, value } = constant;
  const isLearned = usePlayground((state) => parseAcross(shownExperiment(state).across).has(name));
  // A typed constant's range follows its value, but must not move under the slider that set it.
  const [held, setHeld] = useState<Slider>();
  const { min, max } = held?.value === value ? held : constant;
  function set(text: string): void {
    const next = Number(text);
    setHeld(next >= min && next <= max ? { ...constant, min, max, value: next } : undefined);
    void changeSettings({ [CONSTANT_PREFIX + name]: text });
  }
  /** Text that is not a formula is passed on unchanged, so that the error names the constant. */
  async function setFormula(text: string): Promise<void> {
    await equationReaderArrival();
    const worked = equationReader().parseNumber(text);
    set(Number.isFinite(worked) ? `${worked}` : text);
  }
  return (
    <NumberControl
      label={label}
      help={`The equation’s constant “${name}”. ${isLearned ? 'The networks are trained across its range, so it slides with no new training.' : 'Changing it makes new data, and restarts every run, unless you give it a range in “Train across”.'}`}
      value={value}
      stops={sliderStops(
        { kind: 'number', min, max, log: (min > 0 && max >= 100 * min) || undefined },
        value,
      )}
      onChange={(text) =>
        Number.isNaN(parseDecimal(text))
          ? attempt('The constant could not be set', () => setFormula(text))
          : set(text)
      }
    />
  );
}

export function Constants(): ReactElement | null {
  const experiment = usePlayground(shownExperiment);
  const constants = useMemo(() => constantsOf(experiment), [experiment]);
  if (constants.length === 0) return null;
  return (
    <details open={experiment.system === 'equations' || undefined}>
      <summary>Constants of the equation</summary>
      {constants.map((constant) => (
        <ConstantControl key={constant.name} constant={constant} />
      ))}
    </details>
  );
}
