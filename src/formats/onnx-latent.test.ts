import * as ort from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { difference } from '../data/angles';
import { rowsAfter } from '../data/forecast-origin';
import { filledStates, resample } from '../data/rows';
import { requestAt } from '../dynamics/forecast-request';
import { forecast } from '../dynamics/rollout';
import { loadWasmEngine } from '../engines/load-engine';
import { experimentOfLink } from '../experiment/links/link';
import { Run } from '../jobs/run';
import { datasetOf } from '../kinds';
import { packMeasurements } from '../kinds/packing';
import { withModel } from '../models/model';
import { AWKWARD, awkwardMeasurements } from '../training/windows/fixtures/window-problems';
import { toOnnx } from './onnx';

ort.env.wasm.numThreads = 1;
const engine = await loadWasmEngine();
const tensor = (values, ...shape) =>
  new ort.Tensor(Float32Array.from(values), [1, ...(shape.length ? shape : [values.length])]);

test.each([
  ['gdsg', 5],
  ['neural-ode', 5],
  ['linear', 26],
])(
  'ONNX Runtime follows a %s model for 100 steps, from %i rows of history',
  async (loss, history) => {
    // The history is on an even clock, so that the test need not interpolate an angle.
    const measurements = awkwardMeasurements(70);
    const [segment] = measurements.segments;
    const experiment = experimentOfLink(
      `#data=${packMeasurements(measurements)}&${AWKWARD}&history=${history}&steps=150`,
    );
    const run = await Run.start(experiment, loss, datasetOf(experiment, measurements), engine);
    await run.advance(Infinity);
    const model = await run.model();
    const origin = { segment, row: 40 };
    const { times } = rowsAfter(origin, 100);
    const [expected] = await withModel(engine, model, (flow) =>
      forecast(flow, [requestAt(origin, times)]),
    );

    const { bytes, encoder } = await toOnnx(engine, model);
    const [encode, step] = [
      await ort.InferenceSession.create(encoder.bytes),
      await ort.InferenceSession.create(bytes),
    ];
    const { typicalLag, columns } = model.stages[0].seen;
    const rows = Number(/history \[batch, (\d+), 4\]/.exec(encoder.signature)[1]);
    // The angle is unwrapped, so that it can be interpolated.
    const filled = filledStates(segment, []).map((value, i) =>
      i % 3 === 2 ? segment.times[(i - 2) / 3] : value,
    );
    const past = Array.from(
      { length: rows },
      (_, i) => segment.times[40] - (rows - 1 - i) * typicalLag,
    ).flatMap((time) => [
      ...resample(segment.times, filled, [time]),
      ...resample(segment.times, segment.inputs, [time]),
    ]);
    let { latent } = await encode.run({ history: tensor(past, rows, 4) });
    for (let row = 40; row < 140; row++) {
      const lag = tensor([segment.times[row + 1] - segment.times[row]]);
      const next = await step.run({
        latent,
        lag,
        inputs: tensor([segment.inputs[row]]),
        next_inputs: tensor([segment.inputs[row + 1]]),
      });
      latent = next.next_latent;
      for (const [k, value] of next.next_state.data.entries())
        expect(
          Math.abs(
            difference(
              value,
              expected[(row - 40) * 3 + k],
              k === 2 ? columns.angles[0] : undefined,
            ),
          ),
        ).toBeLessThan(1e-4);
    }
  },
);
