import { expect, test } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { dense, input, join, SCALAR } from '../engines/ops';
import { summarise } from '../experiment/result';
import { setUp, shortRun } from '../jobs/fixtures/short-run';
import { Run } from '../jobs/run';
import { lagInput } from '../networks/blocks';
import { Layers } from '../networks/layers';
import { rungeKutta } from './neural-ode';

const engine = await loadWasmEngine();

/** One step of u′ = rate · u, whose net is a single weight on the state and one on the lag. */
function stepOf(rate, lag, substeps = 1) {
  const layers = new Layers();
  const layer = layers.layer(2, 1, { bias: false });
  const [state, lagIn] = [input(SCALAR), lagInput(1)];
  const end = rungeKutta([(u, s) => dense(join(u, s), layer)], substeps)(state, lagIn);
  const session = engine.openDouble(layers.parameters);
  const program = session.compile([end]);
  session.setWeights(Float64Array.of(rate, 99));
  program.write(state, Float64Array.of(1));
  program.write(lagIn.factor, Float64Array.of(lag / 6 / substeps));
  program.write(lagIn.scaled, Float64Array.of(1));
  program.run();
  return program.read(end)[0];
}

test.each([0, 0.1, 0.7])('a step of %f is the exponential’s series to the fourth order', (lag) => {
  const z = -2 * lag;
  expect(stepOf(-2, lag)).toBeCloseTo(1 + z + z ** 2 / 2 + z ** 3 / 6 + z ** 4 / 24, 14);
});

test('twice the substeps leave a sixteenth of the error', () => {
  const [two, four] = [2, 4].map((substeps) => stepOf(-1, 0.3, substeps) - Math.exp(-0.3));
  expect(Math.log2(two / four)).toBeCloseTo(4, 0);
});

test('substeps meet a force as it is in the course of the lag', () => {
  const layers = new Layers();
  const layer = layers.layer(2, 1, { bias: false });
  const [state, lag] = [input(SCALAR), lagInput(1, 1)];
  const end = rungeKutta([(_, told) => dense(told, layer)], 3)(state, lag);
  const session = engine.openDouble(layers.parameters);
  const program = session.compile([end]);
  session.setWeights(Float64Array.of(0, 1));
  // u′ = t², from t = 1 to 3.
  [state, lag.factor, ...lag.context].forEach((tensor, i) =>
    program.write(tensor, Float64Array.of([0, 2 / 18, 1, 4, 9][i])),
  );
  program.run();
  expect(program.read(end)[0]).toBeCloseTo(26 / 3, 6);
});

test('it starts from the baseline’s weights, keeps the law far better, and says what it costs', async () => {
  const { experiment, dataset } = await setUp();
  const weightsOf = async (loss) =>
    (await (await Run.start(experiment, loss, dataset, engine)).model()).stages[0].weights;
  expect(await weightsOf('neural-ode')).toEqual(await weightsOf('baseline'));

  const [ode, plain] = [
    await shortRun('steps=2000', 'neural-ode'),
    await shortRun('steps=2000', 'baseline'),
  ];
  expect(ode.figures.meanError).toBeLessThan(0.02);
  expect(ode.figures.sigma).toBeLessThan(plain.figures.sigma / 10);
  expect([ode, plain].map((result) => summarise(result).passes)).toEqual([4, undefined]);
});
