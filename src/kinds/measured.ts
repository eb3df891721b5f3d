import { type Dataset, type Seen, seenIn } from '../data/dataset';
import { lagsUpTo } from '../data/lags';
import { widenedLags } from '../data/regime';
import type { State } from '../data/space';
import { InputError } from '../numerics/input-error';
import { changeOf, message } from '../numerics/message';
import type { Random } from '../numerics/random';
import { numbered, parseStart, readStart } from '../problems/initial-conditions/starts';
import { sampleBox } from '../problems/ode';
import type { Problem } from '../problems/problem';
import type { Source } from '../problems/source';
import { type Setup, setupOf } from '../training/setup';
import { type Course, measuredScenario, unmeasured } from './measured-scenario';
import type { RunSettings } from './run-settings';

/** Measurements that are not at hand, as far as a model remembers them. */
export function rememberedProblem(names: string[], seen: Seen, bursts = 0): Problem {
  const { states: bounds, lags, typicalLag, columns, rests } = seen;
  const drawState = (random: Random): State => sampleBox(bounds, random);
  const problem: Problem = {
    space: { names, sides: [], ...(columns && { columns }) },
    bounds,
    rests,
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
    scenario(text, whatIf) {
      const start =
        readStart(text).kind === 'named'
          ? Float64Array.from(bounds, ([low, high]) => (low + 2 * high) / 3)
          : parseStart(text, problem);
      return measuredScenario(problem, unmeasured(start), whatIf);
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
  courses: Course[],
): Problem {
  const { names, training } = dataset;
  const [set] = training;
  const seen = { ...seenIn(set, names.length), ...extra };
  const problem: Problem = {
    ...remember(names, seen, set.firstRows.length),
    timeName: courses[0].timeName,
    starts: courses.map(({ start, times }, i) => ({
      label: times.length > 1 ? `Held-out stretch ${i + 1}` : 'The end of the data',
      state: start,
    })),
    scenario(text, whatIf) {
      const choice = readStart(text);
      const course =
        choice.kind === 'named'
          ? numbered(courses, choice.number)
          : unmeasured(parseStart(text, problem));
      return measuredScenario(problem, course, whatIf);
    },
    data: { bytes: 0, pieces: [], assemble: () => dataset },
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
