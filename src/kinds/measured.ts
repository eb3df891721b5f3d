import {
  type Dataset,
  lagsFrom,
  rowOf,
  rowsWithSteps,
  type Seen,
  seenIn,
  type TestSet,
} from '../data/dataset';
import { lagsUpTo, timesAfter } from '../data/lags';
import { widenedLags } from '../data/regime';
import { dimensionOf, type State, usualParameters } from '../data/space';
import { InputError } from '../numerics/input-error';
import { changeOf, message } from '../numerics/message';
import type { Random } from '../numerics/random';
import { clamp, type Range } from '../numerics/statistics';
import { numbered, parseStart, readStart } from '../problems/initial-conditions/starts';
import { sampleBox } from '../problems/ode';
import type { Problem } from '../problems/problem';
import { boxAround, MOST_POINTS, type Scenario, shownSteps } from '../problems/scenario';
import type { Source } from '../problems/source';
import { type Setup, setupOf } from '../training/setup';
import type { RunSettings } from './run-settings';

const MOST_STRETCHES = 20;
/** How many steps are shown from a start that was never measured. */
const UNMEASURED_STEPS = 100;
const MOST_FRAME_NUMBERS = 2 ** 21;
const FRAMES: Range = [16, 200];

/** The rows at which the first few held-out stretches begin. */
function stretchRows(test: TestSet): number[] {
  const firsts = rowsWithSteps(test, 1).filter((row) => row === 0 || test.lags[row - 1] === 0);
  return [...firsts.subarray(0, MOST_STRETCHES)];
}

/** How many states of a rollout are drawn: the frames of a field are large. */
function mostShown({ field, space }: Problem): number {
  return field ? clamp(Math.floor(MOST_FRAME_NUMBERS / dimensionOf(space)), FRAMES) : MOST_POINTS;
}

function stretchFrom(test: TestSet, first: number, problem: Problem): Scenario {
  const lags = [...lagsFrom(test, first, MOST_POINTS)];
  const shown = shownSteps(lags.length, mostShown(problem));
  const states = shown.map((step) => Float64Array.from(rowOf(test, first + step)));
  const times = [0, ...timesAfter(lags)];
  const fields = problem.field && states.map(problem.field.values);
  const truth = { times: shown.map((step) => times[step]), states, fields };
  return { start: states[0], lags, shown, box: boxAround(problem.bounds, states), truth };
}

/** A rollout of typical lags from a start that was never measured. */
export function unmeasuredScenario(start: State, problem: Problem): Scenario {
  const { space, bounds, regimes } = problem;
  const lags = Array<number>(UNMEASURED_STEPS).fill(regimes[0].typicalLag);
  const parameters = space.columns && usualParameters(space.columns);
  const shown = shownSteps(lags.length, mostShown(problem));
  return { start, lags, parameters, shown, box: boxAround(bounds, [start]) };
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

/** Measurements at hand. They add their held-out stretches to what a model would remember of them. */
export function measuredProblem(
  dataset: Dataset,
  remember: typeof rememberedProblem,
  extra: Partial<Seen>,
): Problem {
  const { names, training, test, record } = dataset;
  const [set] = training;
  const remembered = remember(
    names,
    { ...seenIn(set, names.length), ...extra },
    set.firstRows.length,
  );
  const rows = stretchRows(test);
  return {
    ...remembered,
    starts: rows.map((row, i) => ({
      label: `Held-out stretch ${i + 1}`,
      state: Float64Array.from(rowOf(test, row)),
    })),
    scenario(text) {
      const choice = readStart(text);
      if (choice.kind !== 'named') return remembered.scenario(text);
      if (rows.length > 0) {
        const origin = record?.heldOut[choice.number - 1];
        return { ...stretchFrom(test, numbered(rows, choice.number), remembered), origin };
      }
      // With nothing held out, the forecast goes on from the last row.
      const [last, segment] = [rowOf(set, set.lags.length - 1), record?.training.at(-1)];
      const origin = segment && { segment, row: segment.times.length - 1 };
      return { ...unmeasuredScenario(Float64Array.from(last), remembered), origin };
    },
    data: { bytes: 0, pieces: [], assemble: () => dataset },
  };
}

/** A block's unit of time is counted in lags, so that seconds and years train alike. */
export function measuredSetup(settings: RunSettings, problem: Problem, source: Source): Setup {
  return setupOf(
    { ...settings, tau: settings.tauLags * problem.regimes[0].typicalLag },
    problem,
    source,
  );
}

export function tooLittleData(): InputError {
  return new InputError(
    message`There is too little data: once a part is held out for testing, training needs three rows in a row and the test two. Add more rows, or ${changeOf('holdOut', '0')}.`,
  );
}
