import * as ort from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { fullyObserved } from '../dynamics/dynamics';
import { rollout } from '../dynamics/rollout';
import { loadWasmEngine } from '../engines/load-engine';
import { shortRun } from '../jobs/fixtures/short-run';
import { withModel } from '../models/model';
import { Random } from '../numerics/random';
import { distance, norm } from '../numerics/statistics';
import { float32Cost } from './float32-cost';
import { toOnnx } from './onnx';

ort.env.wasm.numThreads = 1;
const engine = await loadWasmEngine();

test.each([
  ['system=pendulum&blocks=3', [0.05, 0.11, 0.15, 0]],
  ['block=gated&lag-scale=log&blocks=2', [0.05, 0.11, 0]],
  ['blocks=2', [0.05, 0.11, 0], 'neural-ode'],
  ['recipe=precise&steps=10', [0.05, 0.11]],
  ['block=resnet&normalise=off', [0.1]],
  ['system=advection&shared-weights=on&bursts=50', [0.07, 0.13]],
  [
    'system=robertson&bursts=30&long-bursts=30&horizon=2&test-runs=1',
    [0, 2e-5, 1e-2, 1, 2.4, 2.7, 10],
  ],
])('ONNX Runtime matches the predictor: %s', async (settings, lags, loss = 'gdsg') => {
  const { model } = await shortRun(`steps=60&${settings}`, loss);
  const ranges = model.stages[0].seen.states;
  const random = new Random(1, 'onnx');
  const states = Float32Array.from(
    lags.flatMap(() => ranges.map(([low, high]) => random.uniform(low, high))),
  );
  const expected = await withModel(engine, model, (flow) =>
    flow.step(Float64Array.from(states), lags),
  );

  const session = await ort.InferenceSession.create((await toOnnx(engine, model)).bytes);
  const { next_state: output } = await session.run({
    state: new ort.Tensor(states, [lags.length, model.dimension]),
    lag: new ort.Tensor(Float32Array.from(lags), [lags.length, 1]),
  });
  expect(output.dims).toEqual([lags.length, model.dimension]);
  expected.forEach((value, i) => {
    // A tiny component is held to its own size.
    const [low, high] = ranges[i % model.dimension];
    expect(Math.abs(output.data[i] - value)).toBeLessThan(1e-5 * Math.min(1, high - low));
  });
});

test('a precise model’s file says what float32 costs, and ONNX Runtime loses about that', async () => {
  const { model } = await shortRun('recipe=precise&steps=30');
  const { bytes, note } = await toOnnx(engine, model);
  expect(new TextDecoder().decode(bytes)).toContain(note);

  const [start, lags] = [[1.5, 0.25], Array(20).fill(0.1)];
  const session = await ort.InferenceSession.create(bytes);
  const runtime = fullyObserved({ names: model.names, sides: [] }, async (state, lag) => {
    const tensor = (values) => new ort.Tensor(Float32Array.from(values), [1, values.length]);
    return (await session.run({ state: tensor(state), lag: tensor(lag) })).next_state.data;
  });
  const pathOf = async (flow) =>
    (await rollout(flow, start, lags)).states.flatMap((state) => [...state]);
  const [exact, rounded] = [await withModel(engine, model, pathOf), await pathOf(runtime)];
  const ratio = distance(exact, rounded) / norm(exact) / (await float32Cost(engine, model));
  expect(Math.abs(Math.log10(ratio))).toBeLessThan(1);
  expect((await toOnnx(engine, (await shortRun('steps=1')).model)).note).toBeUndefined();
});
