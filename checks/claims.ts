import { errorBound, spreadBound } from '../src/analyses/bounds';
import { residualMap } from '../src/analyses/maps';
import { moveField, movesByLag } from '../src/analyses/moves';
import { cycles } from '../src/analyses/qualitative/cycles';
import { equilibria } from '../src/analyses/qualitative/equilibria';
import { vectorField } from '../src/analyses/qualitative/vector-field';
import { stableEulerStep } from '../src/analyses/stiffness';
import { distance, median, norm, sum } from '../src/numerics/statistics';
import { LEVEL } from '../src/page/figures/common';
import { shownForecast } from '../src/scoring/forecast';

const TINY_LAG = 1e-4;
const NEAR = { tupleSource: 'data' };

/** GDSG's error over the neural ODE's. */
const lead = async (run, seed) =>
  (await run('gdsg', { seed })).error / (await run('neural-ode', { seed })).error;

/** How far a tiny hop moves, over how far it should. */
const tinyMove = (trial) =>
  trial.ask(async (dynamics, _, { plan: { start }, truth }) => {
    const [[learned], [exact]] = [
      await movesByLag(dynamics, start, [TINY_LAG]),
      await movesByLag(truth, start, [TINY_LAG]),
    ];
    return learned / exact;
  });

const residual = (trial) =>
  trial.ask(async (dynamics, _, scope) =>
    median((await residualMap.run(dynamics, scope, {})).distances.flat()),
  );

const fieldError = (trial) =>
  trial.ask(async (dynamics, _, scope) => (await vectorField.run(dynamics, scope, {})).error);

const reach = (trial) =>
  trial.ask(
    async (dynamics, _, { truth, bounds, regimes }) =>
      (await moveField(dynamics, truth, bounds, regimes[0].typicalLag)).reach,
  );

const errorCeiling = (trial) =>
  trial.ask((dynamics, _, scope) => errorBound.run(dynamics, scope, {}));

const spreadCeiling = (trial) =>
  trial.ask((dynamics, _, scope) => spreadBound.run(dynamics, scope, {}));

const tightest = ({ measured, bounds }) =>
  Math.max(...measured.map((value, i) => value / bounds[i] || 0));

/** The part of the final squared error that lies in the quarter of the nodes where the wave is steepest. */
const errorAtShock = (trial) =>
  trial.ask(async (dynamics, problem, { plan: scenario }) => {
    const [truth, { states }] = [
      scenario.truth.states.at(-1),
      await shownForecast(dynamics, problem, trial.seen, {
        ...scenario,
        shown: [0, scenario.lags.length],
      }),
    ];
    const nodes = [...truth].map((height, i) => ({
      slope: Math.abs(truth[(i + 1) % truth.length] - truth.at(i - 1)),
      squaredError: (states.at(-1)[i] - height) ** 2,
    }));
    const squaredErrors = nodes
      .sort((a, b) => b.slope - a.slope)
      .map(({ squaredError }) => squaredError);
    return sum(squaredErrors.slice(0, squaredErrors.length / 4)) / sum(squaredErrors);
  });

const rolloutError = (trial) =>
  trial.ask(async (dynamics, problem, { plan: scenario }) => {
    const { states } = await shownForecast(dynamics, problem, trial.seen, scenario);
    return median(
      scenario.truth.states.map((truth, i) => distance(truth, states[i]) / norm(truth)),
    );
  });

/**
 * What each step says or leads its reader to find, by its title. A claim is a list of numbers that
 * must rise. `run(loss, changes)` is the step's own run, with some settings changed.
 */
export const CLAIMS = {
  'Where will it be next?': {
    'every leaf ends on the circle': async (run, seed) => [
      0.99,
      await (
        await run('baseline')
      ).ask((_, problem) => norm(problem.scenario(`random-${seed}`).truth.states.at(-1))),
      1.01,
    ],
  },
  'Learning from glimpses': {
    'the network follows the truth': async (run) => [(await run('baseline')).error, 0.2],
  },
  'When glimpses are few': {
    'fewer bursts, larger error': async (run) => [
      (await run('baseline', { bursts: 100 })).error,
      (await run('baseline')).error,
    ],
  },
  'No time, no change': {
    'the ResNet still moves': async (run) => [10, await tinyMove(await run('baseline'))],
  },
  'One multiplication': {
    'the move shrinks with Δ': async (run) => [0.5, await tinyMove(await run('baseline')), 2],
  },
  'Can training do it instead?': {
    'shorter steps teach it to move less': async (run) => [
      await tinyMove(await run('baseline')),
      await tinyMove(await run('baseline', { lagMin: 0.05 })),
    ],
  },
  'Three routes, one end': {
    'the Baseline breaks the law': async (run) => [0.01, await residual(await run('baseline'))],
  },
  'Teaching the law': {
    'GDSG’s gaps are smaller': async (run) => [
      await residual(await run('gdsg')),
      await residual(await run('baseline')),
    ],
  },
  'Any way you cut the time': {
    'GDSG’s bundle is narrower': async (run) => [
      (await run('gdsg')).spread,
      (await run('baseline')).spread,
    ],
  },
  'Baseline: the measured hops': {
    'more bursts fill the gaps': async (run) => [
      (await run('baseline', { bursts: 40 })).error,
      (await run('baseline', { bursts: 8 })).error,
    ],
  },
  'LISG: more from each burst': {
    'it teaches the law': async (run) => [
      await residual(await run('lisg')),
      await residual(await run('baseline')),
    ],
  },
  'GDSG: everywhere': {
    'it keeps the law better than LISG': async (run) => [
      await residual(await run('gdsg')),
      await residual(await run('lisg')),
    ],
    'checks near the data keep it less well over the plane': async (run) => [
      await residual(await run('gdsg')),
      await residual(await run('gdsg', NEAR)),
    ],
    'with the step’s own bursts they lower the error': async (run) => [
      (await run('gdsg', { ...NEAR, seed: 1 })).error,
      (await run('gdsg', { seed: 1 })).error,
    ],
    'and with the next seed’s they raise it': async (run) => [
      (await run('gdsg', { seed: 2 })).error,
      (await run('gdsg', { ...NEAR, seed: 2 })).error,
    ],
  },
  'What each one learned': {
    'GDSG is more accurate than the Baseline': async (run) => [
      (await run('gdsg')).error,
      (await run('baseline')).error,
    ],
    'its map stays the faintest with few bursts': async (run) => [
      await residual(await run('gdsg', { bursts: 8 })),
      Math.min(
        await residual(await run('lisg', { bursts: 8 })),
        await residual(await run('baseline', { bursts: 8 })),
      ),
    ],
  },
  'A dial between data and law': {
    'a little law helps': async (run) => [
      (await run('gdsg')).error,
      (await run('gdsg', { lambda: 0 })).error,
    ],
    'and so does a lot': async (run) => [
      (await run('gdsg', { lambda: 1 })).error,
      (await run('gdsg', { lambda: 0 })).error,
    ],
  },
  'The lazy answer': {
    'the hops shrink into their dots': async (run) => [await reach(await run('gdsg')), 0.2],
  },
  'Consistent is not correct': {
    'GDSG’s spread is the smaller': async (run) => [
      (await run('gdsg')).spread,
      (await run('baseline')).spread,
    ],
    'and its error the larger': async (run) => [
      (await run('baseline')).error,
      (await run('gdsg')).error,
    ],
  },
  'Q: how many checks': {
    'more checks, smaller spread': async (run) => [
      (await run('gdsg', { q: 10 })).spread,
      (await run('gdsg')).spread,
    ],
  },
  'A ceiling on the error': {
    'it holds': async (run) => [tightest(await errorCeiling(await run('gdsg'))), 1],
    'training lowers it': async (run) => [
      (await errorCeiling(await run('gdsg'))).bounds.at(-1),
      (await errorCeiling(await run('gdsg', { steps: 100 }))).bounds.at(-1),
    ],
  },
  'Safe, but gloomy': {
    'it ends far above the error': async (run) => {
      const { measured, bounds } = await errorCeiling(await run('gdsg'));
      return [10 * measured.at(-1), bounds.at(-1)];
    },
  },
  'A ceiling on the spread': {
    'it holds': async (run) => [tightest(await spreadCeiling(await run('gdsg'))), 1],
    'the law keeps it low': async (run) => [
      (await spreadCeiling(await run('gdsg'))).bounds.at(-1),
      (await spreadCeiling(await run('gdsg', { lambda: 0 }))).bounds.at(-1),
    ],
  },
  'Fast and slow at once': {
    'the networks follow it': async (run) => [await rolloutError(await run('gdsg')), 0.05],
  },
  'Steps that a solver dare not take': {
    'the last step is far beyond Euler’s': async (run) =>
      (await run('gdsg')).ask((_, __, { truth, plan }) => [
        100 * stableEulerStep(truth.rate, plan.truth.states.at(-1)),
        plan.lags.at(-1),
      ]),
  },
  'Do huge steps agree?': {
    'the answers stay together': async (run) => [(await run('gdsg')).spread, 0.001],
  },
  'A whole wave as one state': {
    'the networks follow it': async (run) => [await rolloutError(await run('gdsg')), 0.05],
  },
  'The life of a shock': {
    'the errors gather at the shock': async (run) => [0.5, await errorAtShock(await run('gdsg'))],
  },
  'A stirred fluid': {
    'the network follows it': async (run) => [await rolloutError(await run('gdsg')), 0.1],
  },
  'Learn the arrows instead': {
    'it is a strong rival': async (run) => [
      (await run('neural-ode')).error,
      3 * (await run('gdsg')).error,
    ],
    'it is level with GDSG on seed 1': async (run) => [1 / LEVEL, await lead(run, 1), LEVEL],
    'it is behind on 2 and 3': async (run) => [
      Math.max(await lead(run, 2), await lead(run, 3)),
      1 / LEVEL,
    ],
    'it wins on the next seven': async (run, seed) => [LEVEL, await lead(run, 4 + (seed % 7))],
  },
  'The law for free': {
    'its bundle is far narrower': async (run) => [
      10 * (await run('neural-ode')).spread,
      (await run('baseline')).spread,
    ],
  },
  'When hops are long': {
    'it loses the law': async (run) => [
      10 * (await run('neural-ode', { lagMax: 0.2 })).spread,
      (await run('neural-ode')).spread,
    ],
    'which GDSG keeps better': async (run) => [
      (await run('gdsg')).spread,
      (await run('neural-ode')).spread,
    ],
  },
  'A position is not a state': {
    'a hidden state tells what happens next': async (run) => [
      2 * (await run('gdsg', { hidden: 1 })).nrmse,
      (await run('gdsg')).nrmse,
    ],
  },
  'A system that is pushed': {
    'the position is forecast': async (run) => [(await run('gdsg')).nrmse, 0.32],
  },
  'The forecast to beat': {
    'the network beats the linear model': async (run) => [
      (await run('gdsg')).nrmse,
      (await run('linear')).nrmse,
    ],
  },
  'Fit what you believe': {
    'the pendulum leaves far less than the spring': async (run) => [
      3 *
        (await run('fitted', { modelEquations: "theta'' = -k*sin(theta) - c*theta'" })).found.rmse,
      (await run('fitted')).found.rmse,
    ],
  },
  'What the data cannot tell': {
    'it gives the ratio alone': async (run) => [
      0,
      (await run('fitted')).found.notes.filter((note) => /only (g\/L|L\/g) =/.test(note)).length,
    ],
    'with the length, gravity is in its interval': async (run) => {
      const { found } = await run('fitted', {
        modelEquations: "theta'' = -g/L*sin(theta) - c*theta'\nL = 1",
      });
      const { low, high } = found.constants.find(({ name }) => name === 'g');
      return [low, 9.81, high];
    },
  },
  'Let the data name the law': {
    'it finds the sine and the friction alone': async (run) => {
      const { terms, equations } = (await run('sparse')).found;
      return [1, equations.includes('*sin(theta)') ? terms : 0, 3];
    },
    'powers take more terms': async (run) => [
      2,
      (await run('sparse', { terms: 'poly5' })).found.terms,
    ],
  },
  'The arrows behind the hops': {
    'GDSG’s arrows are truer than the Baseline’s': async (run) => [
      await fieldError(await run('gdsg')),
      await fieldError(await run('baseline')),
    ],
  },
  'Rest and return': {
    'it finds the one unstable focus': async (run) => {
      const found = await (
        await run('gdsg')
      ).ask((dynamics, _, scope) => equilibria.run(dynamics, scope, {}));
      return [0, found.filter(({ kind }) => kind === 'unstable focus').length / found.length, 1.5];
    },
    'and the period': async (run) => {
      const found = await (
        await run('gdsg')
      ).ask((dynamics, _, scope) => cycles.run(dynamics, scope, {}));
      return [0.95, found.find(({ stable }) => stable)?.period / (2 * Math.PI), 1.05];
    },
  },
};
