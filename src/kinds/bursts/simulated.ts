import type { TestStarts } from '../../equations/suggestions/suggestion';
import { InputError } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { SolverError } from '../../numerics/ode/failure';
import type { Random } from '../../numerics/random';
import { norm, overshoot, type Range, sum } from '../../numerics/statistics';
import { type Family, sharedBy } from '../../problems/family';
import { testLags, timesAfter, usualLagsUpTo } from '../../data/lags';
import type { Problem } from '../../problems/problem';
import type { Regime } from '../../data/regime';
import { boxAround, MOST_POINTS, type Scenario, shownSteps } from '../../problems/scenario';
import { floorFor, type RunPlan, simulatedData } from './simulated-data';
import type { Space, State } from '../../data/space';
import { parseStart } from '../../problems/initial-conditions/starts';
import type { System } from '../../problems/system';

const MOST_FRAMES = 200;
/** Lags that span decades are perturbed by this part of their own size, not drawn from their whole range. */
const LOGARITHMIC_SHAKE = 0.25;
/** How many starts are tried for one whose trajectory stays in the box. */
const MOST_DRAWS = 200;

/** How a system's data is sampled. */
export interface Sampling extends RunPlan {
  regimes: { bursts: number; lags: Range; logarithmic: boolean }[];
  /** How many typical lags of each run are thrown away. */
  spinUp: number;
  testStarts: TestStarts;
}

function regimeOf(system: System, sampled: Sampling['regimes'][number]): Regime {
  const { lags, logarithmic } = sampled;
  const [low, high] = lags;
  return {
    ...sampled,
    typicalLag: (low + high) / 2,
    checkedLags: lags,
    shake: logarithmic ? LOGARITHMIC_SHAKE : (high - low) / (high + low),
    drawState: (logarithmic && system.sampleForShortLags) || system.sample,
  };
}

function staysIn(box: Range[], system: System, start: State, times: number[]): boolean {
  try {
    return system.solve(start, times).every((state) => overshoot(state, box) === 0);
  } catch (error) {
    if (error instanceof SolverError && error.failure !== 'too-many-steps') return false;
    throw error;
  }
}

/** `system` is the truth that is shown. With a `family`, the data comes from all over it. */
export function simulatedProblem(system: System, sampling: Sampling, family?: Family): Problem {
  const sampled = family ? sharedBy(family) : system;
  const { names, starts, field } = system;
  const { bounds, forcing } = sampled;
  const sides = field?.space === 'nodal' ? field.axes.map(({ length }) => length) : [];
  const regimes = sampling.regimes.map((regime) => regimeOf(sampled, regime));
  const [low, high] = regimes[0].lags;
  const lags = (): number[] => testLags(regimes, sampling.horizon);
  const space: Space = {
    ...{ names, sides },
    ...(field?.ends && { walls: [true], mirrors: system.mirrors }),
    ...(family && { parameters: family.parameters }),
    ...(forcing && { clock: { ...forcing, span: Math.max(sum(lags()), ...forcing.periods) } }),
  };

  function settledStart({ drawState }: Regime, random: Random): State {
    const start = drawState(random);
    if (sampling.spinUp === 0) return start;
    return sampled.solve(start, [(sampling.spinUp * (low + high)) / 2])[0];
  }

  function testStart(random: Random, truth: System): State {
    for (let draw = 0; draw < MOST_DRAWS; draw++) {
      const start = settledStart(regimes[0], random);
      if (sampling.testStarts !== 'staying' || staysIn(bounds, truth, start, timesAfter(lags())))
        return start;
    }
    throw new InputError(
      message`None of ${MOST_DRAWS} true trajectories stayed in the ranges. Give wider ones, or ${changeOf('testStarts', 'anywhere')}.`,
    );
  }

  function scenarioFrom(start: State): Scenario {
    const planned = lags();
    const shown = shownSteps(
      planned.length,
      field ? MOST_FRAMES : MOST_POINTS,
      regimes[0].logarithmic,
    );
    const allTimes = [0, ...timesAfter(planned)];
    const times = shown.map((step) => allTimes[step]);
    const states = [start, ...system.solve(start, times.slice(1))];
    const truth = { times, states, fields: field && states.map((state) => field.values(state)) };
    const floor = system.mayVanish ? floorFor(states[states.length - 1], norm(start)) : 0;
    const box = boxAround(bounds, states);
    return { start, lags: planned, times: allTimes, shown, box, truth, floor };
  }

  const problem: Problem = {
    ...{ space, bounds, regimes, starts, field, family, truth: system, noise: sampling.noise },
    data: simulatedData(sampling, {
      ...{ space, system: sampled, regimes, settledStart, testStart, testLags: lags },
      systemAt: family?.at ?? (() => system),
    }),
    drawStart: (random) => testStart(random, system),
    lagsUpTo: (end) => usualLagsUpTo(regimes, end),
    scenario: (text) => scenarioFrom(parseStart(text, problem)),
  };
  return problem;
}
