import { expect, test } from 'vitest';
import { cloud } from '../analyses/cloud';
import { requestAfter } from '../dynamics/forecast-request';
import { rollout } from '../dynamics/rollout';
import { loadWasmEngine } from '../engines/load-engine';
import { experimentOfLink } from '../experiment/links/link';
import { trainAndScore } from '../jobs/fixtures/train-and-score';
import { datasetOf, problemOf } from '../kinds';
import { packMeasurements } from '../kinds/packing';
import { trueDynamics } from '../problems/true-dynamics';
import { shownForecast } from '../scoring/forecast';
import { withModel } from './model';
import { predictRows } from './predict';

// Runs of x′ = dose − x, each with its own dose, so x settles at the dose.
const settled = (x, dose, t) => dose + (x - dose) * Math.exp(-t);
const segments = [1, 5, 2, 4, 1.5, 3, 4.5, 2.5, 3.5, 1.2].map((dose, trajectory) => {
  const times = Float64Array.from({ length: 30 }, (_, row) => row / 10);
  const states = times.map((t) => settled(trajectory % 3 ? 6 : 0, dose, t));
  return { trajectory, times, states, inputs: times.map(() => dose) };
});
const inputs = [{ name: 'dose', isParameter: true }];
const data = packMeasurements({ timeName: 't', stateNames: ['x'], inputs, segments });
const experiment = experimentOfLink(`#data=${data}&partitions=2`);
const engine = await loadWasmEngine();
const { model } = await trainAndScore(experiment, 'linear', datasetOf(experiment), engine);
const lags = Array(20).fill(0.1);

/** Where each route takes x = 2 by t = 2. */
const ROUTES = {
  async step(dynamics, dose) {
    let z = await dynamics.encode([requestAfter([2], lags, { parameters: [dose] }).past]);
    for (const lag of lags) z = await dynamics.step(z, [lag], { atStart: Float64Array.of(dose) });
    return dynamics.decode(z)[0];
  },
  rollout: async (dynamics, dose) =>
    (await rollout(dynamics, [2], lags, { parameters: [dose] })).states[20][0],
  async page(dynamics, dose, problem) {
    const plan = problem.scenario('2', { inputs: `step:${dose}` });
    return (await shownForecast(dynamics, problem, [model.stages[0].seen], plan)).states[20][0];
  },
  async motion(dynamics, dose, problem) {
    const plan = problem.scenario('2', { inputs: `step:${dose}` });
    return (await cloud(dynamics, [Float64Array.from(plan.lags)], plan))[0].states[20][0];
  },
  async predict(_, dose) {
    const options = { from: '2', to: 2, constants: [['dose', `${dose}`]] };
    return (await predictRows(engine, model, options)).states.at(-1)[0];
  },
};

test.each(Object.keys(ROUTES))('a measured parameter acts by the route of %s', async (route) => {
  for (const dose of [1.3, 4.8]) {
    const end = await withModel(engine, model, (dynamics, problem) =>
      ROUTES[route](dynamics, dose, problem),
    );
    expect(end).toBeCloseTo(settled(2, dose, 2), 1);
  }
});

test('the page and the command take the same parameter where none is given', async () => {
  const { states } = await predictRows(engine, model, { from: '2', to: 2, constants: [] });
  const shown = await withModel(engine, model, (dynamics, problem) =>
    rollout(dynamics, [2], lags, problem.scenario('2')),
  );
  expect(shown.states[20][0]).toBeCloseTo(states[20][0], 5);
});

test('a true system steps at the parameters that it is given', async () => {
  const problem = problemOf(experimentOfLink("#equations=x'=-k*x%0Ak=1&across=k=0.5:2"));
  const { states } = await rollout(trueDynamics(problem), [1], [1], { parameters: [2] });
  expect(states[1][0]).toBeCloseTo(Math.exp(-2), 7);
});
