import * as ort from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { toCsv } from '../data/csv';
import { loadWasmEngine } from '../engines/load-engine';
import { withModel } from '../models/model';
import { Random } from '../numerics/random';
import { distance, norm } from '../numerics/statistics';
import { readModelFile } from './read-model-file';
import { toOnnx } from './onnx';
import { train } from '..';

ort.env.wasm.numThreads = 1;
const engine = await loadWasmEngine();

const range = (length, at) => Array.from({ length }, (_, i) => at(i));
const nodes = ['p', 'q'].flatMap((name) =>
  range(12, (i) => range(9, (j) => ({ name, x: i / 12, y: 2 + j / 8 }))).flat(),
);
const wave = ({ name, x, y }, t) => (name === 'p' ? y : 30) * Math.sin(2 * Math.PI * (x - t) + y);
/** Two channels on a plane that is periodic one way and walled the other. */
const data = toCsv(
  ['t', ...nodes.map(({ name, x, y }) => `${name}_${x}_${y}`)],
  range(30, (step) => [step / 25, ...nodes.map((node) => wave(node, step / 25))]),
);
const equations = 'u_t = v_x + sin(t); v_t = u_x + 0.1 v_xx; u in [-1, 1]; v in [-3, 3]';
const SMALL = { loss: 'gdsg', steps: 30, width: 6, partitions: 2 };
const FEW_RUNS = { horizon: 2, testRuns: 1 };
const BURGERS = { ...FEW_RUNS, system: 'inviscid-burgers', bursts: 8, grid: 32 };
const FLUID = {
  ...FEW_RUNS,
  system: 'navier-stokes',
  bursts: 8,
  snapshots: 6,
  spinUp: 2,
  grid: 32,
};
const MEASURED = { data, recipe: 'fast' };

const modelOf = async (settings) =>
  readModelFile(JSON.stringify((await train({ ...SMALL, ...settings }))[0].model)).model;

test.each(
  Object.entries({
    'a CNN': { ...BURGERS, backbone: 'cnn' },
    'an FNO': { ...BURGERS, backbone: 'fno', modes: 5 },
    'a gated, locally connected network': { ...BURGERS, backbone: 'local', block: 'gated' },
    'a nodal network': { ...BURGERS, backbone: 'nodal' },
    'a neural ODE': { ...BURGERS, backbone: 'cnn', loss: 'neural-ode' },
    'an FNO that trained on a coarser plane': { ...FLUID, modes: 4, trainingGrid: 16 },
    'two forced fields that keep a mean': { ...FEW_RUNS, equations, bursts: 100, conserved: '2' },
    'a CNN between walls': { ...MEASURED, backbone: 'cnn', stencil: 3 },
    'a resampled FNO between walls': { ...MEASURED, backbone: 'fno', modes: 3, trainingGrid: 8 },
  }),
)('ONNX Runtime matches the predictor for %s', async (_, settings) => {
  const model = await modelOf(settings);
  const { dimension, stages } = model;
  const { states: ranges, lags: seenLags } = stages[0].seen;
  const [random, lags, times] = [new Random(1, 'onnx'), [...seenLags, 0], [0, 1, 2]];
  const states = Float32Array.from({ length: lags.length * dimension }, (_, i) =>
    random.uniform(...ranges[Math.floor(((i % dimension) * ranges.length) / dimension)]),
  );
  const expected = await withModel(engine, model, (flow) =>
    flow.step(Float64Array.from(states), lags, { times: Float64Array.from(times) }),
  );

  const session = await ort.InferenceSession.create((await toOnnx(engine, model)).bytes);
  const column = (values) => new ort.Tensor(Float32Array.from(values), [values.length, 1]);
  const { next_state: output } = await session.run({
    state: new ort.Tensor(states, [lags.length, dimension]),
    lag: column(lags),
    ...(settings.equations && { time: column(times) }),
  });
  expect(output.dims).toEqual([lags.length, dimension]);
  const miss = distance(output.data, expected);
  expect(miss).toBeLessThan(1e-5 * norm(expected));
  // The step itself must be right, however small it is beside the state.
  expect(miss).toBeLessThan(1e-3 * distance(states, expected));
});

test('the linear model of a field is refused', async () => {
  const model = await modelOf({ data, loss: 'linear', steps: undefined, width: undefined });
  await expect(toOnnx(engine, model)).rejects.toThrow('no network to write');
});
