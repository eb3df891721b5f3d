import { expect, test } from 'vitest';
import { rollout } from '../dynamics/rollout';
import { loadWasmEngine } from '../engines/load-engine';
import { runKey } from '../experiment/compare';
import { experimentOfLink } from '../experiment/links/link';
import { changeExperiment } from '../experiment/settings/change';
import { datasetOf, estimatorOf, problemOf } from '../kinds';
import { simulatedProblem } from '../kinds/bursts/simulated';
import { withModel, withParameter } from '../models/model';
import { distance } from '../numerics/statistics';
import { sampleBox } from '../problems/ode';
import { makeDataset } from '../problems/problem';
import { systemOf } from '../problems/systems';
import { trainAndScore } from './fixtures/train-and-score';

const SMALL = 'width=16&depth=2&steps=800&batch=32&rate=0.01&test-runs=5&partitions=2&horizon=20';

test('one model of a range of dampings follows each of them', async () => {
  const experiment = experimentOfLink(
    `#system=pendulum&across=damping=0:2&bursts=400&gain=1&tau=0.3&${SMALL}&width=24&steps=2000`,
  );
  const engine = await loadWasmEngine();
  const { model, figures } = await trainAndScore(experiment, 'gdsg', datasetOf(experiment), engine);
  expect(figures.meanError).toBeLessThan(0.05);
  for (const damping of ['0.3', '1.7']) {
    const slid = withParameter(model, 'damping', damping);
    const { states } = await withModel(engine, slid, (flow) =>
      rollout(flow, [1, 0], Array(20).fill(0.1)),
    );
    expect(distance(states[20], systemOf(slid.experiment).solve([1, 0], [2])[0])).toBeLessThan(0.1);
  }
  expect(runKey(changeExperiment(experiment, { damping: 1 }), 'gdsg')).toBe(
    runKey(experiment, 'gdsg'),
  );
  expect(() => withParameter(model, 'gravity', '3')).toThrow('--across gravity=LOW:HIGH');
});

test.each(['lisg', 'gdsg', 'neural-ode'])(
  '%s follows a periodic force beyond the times it saw',
  async (loss) => {
    // x' = −x + 2 cos t, whose steady response is cos t + sin t.
    const steady = (t) => Math.cos(t) + Math.sin(t);
    const system = {
      ...{ dimension: 1, names: ['x'], bounds: [[-2, 2]], starts: [] },
      forcing: { periods: [2 * Math.PI], isAperiodic: false },
      sample: (random) => sampleBox([[-2, 2]], random),
      solve: ([x], times, from = 0) =>
        Array.from(times, (t) =>
          Float64Array.of(steady(from + t) + (x - steady(from)) * Math.exp(-t)),
        ),
    };
    const experiment = {
      ...experimentOfLink(`#system=attractor&${SMALL}&steps=400&gain=1&tau=1`),
      blocks: 1,
    };
    const sampling = {
      ...experiment,
      regimes: [{ bursts: 200, lags: [0.1, 0.3], logarithmic: false }],
    };
    const problem = simulatedProblem(system, sampling);
    const [method, engine] = [estimatorOf(experiment, loss, problem), await loadWasmEngine()];
    const [learner] = await method.start(makeDataset(problem), engine);
    await learner.advance(method.steps);
    const { states } = await rollout(
      await method.load([await learner.save()], engine),
      [0],
      Array(250).fill(0.2),
    );
    expect(problem.space.clock.span).toBeLessThan(10);
    expect(Math.abs(states[250][0] - steady(50))).toBeLessThan(0.03);
  },
);

test('a range is checked against its constant', () => {
  expect(() => experimentOfLink('#system=pendulum&across=mass=0:1')).toThrow(
    'its constants: damping, gravity',
  );
  expect(() => experimentOfLink('#system=pendulum&across=damping=2:1')).toThrow('from low to high');
  expect(
    problemOf(experimentOfLink("#equations=x'=-k*x%0Ak=1&across=k=0.5:2")).space.parameters,
  ).toEqual([{ name: 'k', range: [0.5, 2], value: 1 }]);
});
