import { InputError } from '../numerics/input-error';
import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import {
  type Dataset,
  rowOf,
  rowsWithSteps,
  type Seen,
  seenIn,
  type TestSet,
} from '../data/dataset';
import { lagsUpTo, timesAfter } from '../data/lags';
import { sampleBox } from '../problems/ode';
import type { Problem } from '../problems/problem';
import { widenedLags } from '../data/regime';
import { boxAround, MOST_POINTS, type Scenario, shownSteps } from '../problems/scenario';
import type { State } from '../data/space';
import { numbered, parseStart, readStart } from '../problems/initial-conditions/starts';
import type { NamedStart } from '../problems/system';

const MOST_STRETCHES = 20;
/** How many steps are shown from a start that was never measured. */
const UNMEASURED_STEPS = 100;

/** The rows at which the first few held-out stretches begin. */
export function stretchRows(test: TestSet): number[] {
  const firsts = rowsWithSteps(test, 1).filter((row) => row === 0 || test.lags[row - 1] === 0);
  return [...firsts.subarray(0, MOST_STRETCHES)];
}

export function stretchStarts(test: TestSet): NamedStart[] {
  return stretchRows(test).map((row, i) => ({
    label: `Held-out stretch ${i + 1}`,
    state: Float64Array.from(rowOf(test, row)),
  }));
}

export function stretchFrom(
  test: TestSet,
  first: number,
  bounds: Range[],
  mostShown = MOST_POINTS,
): Scenario {
  const last = Math.min(test.lags.indexOf(0, first), first + MOST_POINTS);
  const lags = [...test.lags.subarray(first, last)];
  const shown = shownSteps(lags.length, mostShown);
  const states = shown.map((step) => Float64Array.from(rowOf(test, first + step)));
  const times = [0, ...timesAfter(lags)];
  const truth = { times: shown.map((step) => times[step]), states };
  return { start: states[0], lags, shown, box: boxAround(bounds, states), truth };
}

/** A march of typical lags from a start that was never measured. */
export function unmeasuredScenario(
  start: State,
  { bounds, regimes: [{ typicalLag }] }: Problem,
  mostShown = MOST_POINTS,
): Scenario {
  const lags = Array<number>(UNMEASURED_STEPS).fill(typicalLag);
  return {
    start,
    lags,
    shown: shownSteps(lags.length, mostShown),
    box: boxAround(bounds, [start]),
  };
}

/** Measurements that are not at hand, as far as a model remembers them. */
export function rememberedProblem(names: string[], seen: Seen, bursts = 0): Problem {
  const { states: bounds, lags, typicalLag, columns } = seen;
  const drawState = (random: Random): State => sampleBox(bounds, random);
  const problem: Problem = {
    space: { names, sides: [], ...(columns && { columns }) },
    bounds,
    regimes: [
      {
        ...{ lags, typicalLag, bursts, logarithmic: false, shake: 0.5 },
        // Measured lags may all be equal; the law then carries what was learned to those around them.
        checkedLags: widenedLags(lags, typicalLag),
        drawState,
      },
    ],
    starts: [],
    drawStart: drawState,
    lagsUpTo: (end) => lagsUpTo(end, () => typicalLag),
    scenario(text) {
      const start =
        readStart(text).kind === 'named'
          ? Float64Array.from(bounds, ([low, high]) => (low + 2 * high) / 3)
          : parseStart(text, problem);
      return unmeasuredScenario(start, problem);
    },
    data: {
      bytes: 0,
      pieces: [],
      assemble() {
        throw new InputError('A model does not hold its measurements. Give the data file too.');
      },
    },
  };
  return problem;
}

export function measuredProblem(dataset: Dataset): Problem {
  const { names, training, test, record } = dataset;
  const [set] = training;
  const seen = { ...seenIn(set, names.length), columns: record?.columns };
  const remembered = rememberedProblem(names, seen, set.firstRows.length);
  const rows = stretchRows(test);
  return {
    ...remembered,
    starts: stretchStarts(test),
    scenario(text) {
      const choice = readStart(text);
      if (choice.kind !== 'named') return remembered.scenario(text);
      if (rows.length === 0) {
        // With nothing held out, the forecast goes on from the last row.
        const segment = record!.training.at(-1)!;
        const origin = { segment, row: segment.times.length - 1 };
        return {
          ...remembered.scenario(text),
          start: Float64Array.from(rowOf(set, set.lags.length - 1)),
          origin,
        };
      }
      const origin = record!.heldOut[choice.number - 1];
      return { ...stretchFrom(test, numbered(rows, choice.number), remembered.bounds), origin };
    },
    data: { bytes: 0, pieces: [], assemble: () => dataset },
  };
}
