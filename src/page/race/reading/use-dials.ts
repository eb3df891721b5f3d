import { equationReader } from '#equation-reader';
import { useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import { identificationOf } from '../../../experiment/equation-summary';
import { CONSTANT_PREFIX } from '../../../experiment/settings/names';
import type { MethodName } from '../../../methods';
import { mean } from '../../../numerics/statistics';
import { parseAcross } from '../../../problems/across';
import { constantsOf } from '../../../problems/constants';
import { inputsAlong } from '../../../problems/scenario';
import { readSignals, writeSignals } from '../../../problems/what-if';
import '../../../equations/reader';
import { changeSettings } from '../../state/experiment';
import type { ViewProps } from '../../state/hooks';
import { getState, usePlayground } from '../../state/store';
import { setScenario } from '../../state/view';
import type { Dial } from './diagram-figure';

/** Something that a bifurcation diagram can be drawn across. */
export interface DialOption extends Dial {
  /** The methods whose models can vary it. Missing if all were trained across its range. */
  among?: MethodName[];
  /** Missing for a fitted constant, which is not the user's to set. */
  set?(value: number): unknown;
}

function holdInput(k: number, count: number, level: number): Promise<void> {
  const signals = readSignals(getState().page['show.inputs']);
  const held = Array.from({ length: count }, (_, i) =>
    i === k ? { kind: 'step' as const, numbers: [level] } : signals[i],
  );
  return setScenario({ 'show.inputs': writeSignals(held) });
}

/** What the models were trained across comes first. */
export function useDials({ problem, scenario }: ViewProps): DialOption[] {
  const experiment = usePlayground((state) => state.experiment);
  const models = usePlayground(useShallow(({ runs }) => runs.map(({ result }) => result?.model)));
  return useMemo(() => {
    const trained = parseAcross(experiment.across);
    const fitted = models.flatMap((model) => {
      const found = identificationOf(model);
      const constants = found?.solution
        ? equationReader().parseEquations(found.equations).constants
        : [];
      return constants
        .filter(({ name }) => !found!.inputs.some((input) => input.name === name))
        .map(({ name, value, min, max }): DialOption => ({
          name,
          value,
          range: [min, max],
          among: [model!.loss],
        }));
    });
    const inputs = (problem.measured?.inputs ?? []).map(
      ({ name, range, isParameter, mean: usual = mean(range) }, k, { length }): DialOption => ({
        ...{ name, range, set: (level) => holdInput(k, length, level) },
        value: isParameter || scenario.schedule ? inputsAlong(scenario)!.at(-1)![k] : usual,
      }),
    );
    const constants = constantsOf(experiment).map(({ name, value, min, max }): DialOption => ({
      ...{ name, value, range: trained.get(name) ?? [min, max] },
      among: trained.has(name)
        ? undefined
        : fitted.filter((each) => each.name === name).flatMap(({ among }) => among!),
      set: (next) => changeSettings({ [CONSTANT_PREFIX + name]: `${next}` }),
    }));
    return [...inputs, ...constants, ...fitted]
      .filter(
        ({ name, range }, i, all) =>
          range[0] < range[1] && all.findIndex((other) => other.name === name) === i,
      )
      .sort((a, b) => Number(Boolean(a.among)) - Number(Boolean(b.among)));
  }, [experiment, models, problem, scenario]);
}
