import { extent } from '../../numerics/statistics';
import type { Binding } from '../identification';
import { knownValues, type Observations, smoothed } from '../observations';
import type { Variable } from './families';
import type { Form } from './system';
import { termsFor } from './terms';

/** Data that moves by its own spread in fewer rows than this may be a map's. */
const COARSE = 6;

function variableOf(name: string, values: number[]): Variable {
  const [low, high] = extent(values);
  return { name, size: Math.max(-low, high) || 1, isPositive: low > -0.01 * high };
}

/** How often the values cross the middle half of their range. */
function swingsIn(values: number[]): number {
  const [low, high] = extent(values);
  const sides = values
    .map((value) => Math.round((2 * (value - low)) / (high - low)) - 1)
    .filter((side) => side !== 0);
  return sides.filter((side, k) => k > 0 && side !== sides[k - 1]).length;
}

/** The forms of law that the data might follow, the likeliest first. */
export function formsFor(data: Observations, binding: Binding, list: string): (() => Form)[] {
  const [names, inputs] = [
    binding.measured.map(({ formula }) => formula),
    binding.inputs.map(({ name }) => name),
  ];
  const seen = (c: number, part: 'values' | 'slopes', mapStep?: number): number[] =>
    knownValues(data.runs.map((run) => smoothed(run, { mapStep })[c][part]));
  const positions = (mapStep?: number): Variable[] =>
    names.map((name, c) => variableOf(name, seen(c, 'values', mapStep)));
  const drives = inputs.map((name, k) =>
    variableOf(name, knownValues(data.runs.map((run) => run.inputs[k]))),
  );
  // A term that names a speed is for the second order alone.
  const plainList = list.includes("'")
    ? list
        .split(/,(?![^(]*\))/)
        .filter((item) => !item.includes("'"))
        .join() || '1'
    : list;
  const first = (mapStep?: number): Form => ({
    ...{
      states: names,
      inputs,
      mapStep,
      terms: termsFor(plainList, [...positions(mapStep), ...drives]),
    },
    equations: names.map((_, i) => ({ measured: i, driven: i })),
  });
  const second = (): Form => {
    const variables = names.flatMap((name, c) => [
      positions()[c],
      variableOf(`${name}'`, seen(c, 'slopes')),
    ]);
    return {
      ...{
        states: variables.map(({ name }) => name),
        inputs,
        terms: termsFor(list, [...variables, ...drives]),
      },
      equations: names.map((_, i) => ({ measured: 2 * i, driven: 2 * i + 1 })),
    };
  };
  const isEven = data.runs.every(({ times }) =>
    times.every(
      (time, row) => row === 0 || Math.abs((time - times[row - 1]) / data.lag - 1) < 0.15,
    ),
  );
  const maps = isEven && data.pace.rows < COARSE ? [() => first(data.lag)] : [];
  const seconds =
    names.length <= 3 && data.runs[0].times.length >= 12 && data.pace.rows > 1 ? [second] : [];
  // One state that nothing drives cannot turn back.
  const mustSwing =
    names.length + inputs.length === 1 && swingsIn(seen(0, 'values')) > data.runs.length;
  const flows = mustSwing ? [...seconds, () => first()] : [() => first(), ...seconds];
  return data.pace.rows > 1 ? [...flows, ...maps] : [...maps, ...flows];
}
