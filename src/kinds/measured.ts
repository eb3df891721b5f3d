import { rowOf, rowsWithSteps, type Seen, type TestSet } from '../data/dataset';
import { lagsUpTo, timesAfter } from '../data/lags';
import { widenedLags } from '../data/regime';
import { type State, usualParameters } from '../data/space';
import { InputError } from '../numerics/input-error';
import { changeOf, message } from '../numerics/message';
import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import { parseStart, readStart } from '../problems/initial-conditions/starts';
import { sampleBox } from '../problems/ode';
import type { Problem } from '../problems/problem';
import { boxAround, MOST_POINTS, type Scenario, shownSteps } from '../problems/scenario';
import type { Source } from '../problems/source';
import type { NamedStart } from '../problems/system';
import { type Setup, setupOf } from '../training/setup';
import type { RunSettings } from './run-settings';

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

/** A rollout of typical lags from a start that was never measured. */
export function unmeasuredScenario(
  start: State,
  { space, bounds, regimes: [{ typicalLag }] }: Problem,
  mostShown = MOST_POINTS,
): Scenario {
  const lags = Array<number>(UNMEASURED_STEPS).fill(typicalLag);
  const parameters = space.columns && usualParameters(space.columns);
  return {
    start,
    lags,
    parameters,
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
