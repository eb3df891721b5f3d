import { sigmoid } from '../../numerics/elementary';
import { type Metric, SMALLEST_NORM, type TensorOf } from '../ops';
import { rowBytes, rowsOf, tensorBytes } from './layout';
import { FLOAT, NONE, padded } from './machine';
import type { Rule } from './tape';

/** Cuts the tensor into rows that each take the whole scale. */
function scaledRows(tensor: TensorOf<'addScaled'>): [rows: number, length: number] {
  return tensor.scale.channels > 1 ? [1, tensorBytes(tensor)] : [rowsOf(tensor), rowBytes(tensor)];
}

export const addScaled: Rule<TensorOf<'addScaled'>> = {
  forward(tape, tensor, out) {
    const { addScaledRows } = tape.machine.kernels;
    const [x, y, scale] = [tensor.x, tensor.y, tensor.scale].map((part) => tape.value(part));
    const [rows, length] = scaledRows(tensor);
    tape.record(() => addScaledRows(out, x, y, scale, rows, length));
  },
  backward(tape, tensor, upstream) {
    tape.passGradient(tensor.x, upstream);
    if (!tape.trained.has(tensor.y)) return;
    const { addScaledRows } = tape.machine.kernels;
    const { to, addend } = tape.gradientToStore(tensor.y);
    const [scale, rows, length] = [tape.value(tensor.scale), ...scaledRows(tensor)];
    tape.record(() => addScaledRows(to, addend, upstream, scale, rows, length));
  },
  rereads: ({ scale }) => [scale],
};

export const blend: Rule<TensorOf<'blend'>> = {
  forward(tape, tensor, out) {
    const { addScaledRows } = tape.machine.kernels;
    const [x, y, logit] = [tensor.x, tensor.y, tensor.logit].map((part) => tape.value(part));
    const [rows, length, lanes] = [rowsOf(tensor), rowBytes(tensor), padded(tensor.batch)];
    // A row of p, and then one of 1 − p.
    const parts = tape.machine.allocate(2 * lanes);
    tape.saved.set(tensor, parts);
    tape.record(() => {
      const { floats } = tape.machine;
      for (let i = 0, from = logit / FLOAT, to = parts / FLOAT; i < lanes; i++) {
        floats[to + i] = sigmoid(floats[from + i]);
        floats[to + lanes + i] = sigmoid(-floats[from + i]);
      }
      addScaledRows(out, NONE, x, parts, rows, length);
      addScaledRows(out, out, y, parts + length, rows, length);
    });
  },
  backward(tape, tensor, upstream) {
    const { addScaledRows } = tape.machine.kernels;
    const [rows, length, lanes] = [rowsOf(tensor), rowBytes(tensor), padded(tensor.batch)];
    const parts = tape.saved.get(tensor)!;
    for (const [i, side] of [tensor.x, tensor.y].entries()) {
      if (!tape.trained.has(side)) continue;
      const { to, addend } = tape.gradientToStore(side);
      tape.record(() => addScaledRows(to, addend, upstream, parts + i * length, rows, length));
    }
    const addresses = [
      tape.gradientToAdd(tensor.logit),
      upstream,
      parts,
      tape.value(tensor.x),
      tape.value(tensor.y),
    ];
    const [to, pull, p, x, y] = addresses.map((address) => address / FLOAT);
    if (to === NONE) return;
    tape.record(() => {
      const { floats } = tape.machine;
      for (let lane = 0; lane < tensor.batch; lane++) {
        let total = 0;
        for (let at = lane; at < rows * lanes; at += lanes)
          total += floats[pull + at] * (floats[x + at] - floats[y + at]);
        floats[to + lane] += floats[p + lane] * floats[p + lanes + lane] * total;
      }
    });
  },
  rereads: ({ x, y }) => [x, y],
};

const METRIC_CODES: Record<Metric, number> = { squared: 0, norm: 1, relative: 2 };

export const meanDistance: Rule<TensorOf<'meanDistance'>> = {
  forward(tape, tensor, out) {
    const kernel = tape.machine.kernels.meanDistance;
    const { reference, estimate, metric } = tensor;
    const [r, e, code] = [tape.value(reference), tape.value(estimate), METRIC_CODES[metric]];
    const [rows, stride, batch] = [rowsOf(reference), rowBytes(reference), reference.batch];
    const factors = tape.machine.allocate(2 * padded(batch));
    tape.saved.set(tensor, factors);
    tape.record(() => kernel(out, factors, r, e, rows, stride, batch, code, SMALLEST_NORM));
  },
  backward(tape, tensor, upstream) {
    const kernel = tape.machine.kernels.meanDistanceGradient;
    const { reference, estimate } = tensor;
    const [dr, de] = [tape.gradientToAdd(reference), tape.gradientToAdd(estimate)];
    const [r, e] = [tape.value(reference), tape.value(estimate)];
    const [rows, stride] = [rowsOf(reference), rowBytes(reference)];
    const factors = tape.saved.get(tensor) ?? NONE;
    tape.record(() => kernel(dr, de, upstream, factors, r, e, rows, stride));
  },
  rereads: ({ reference, estimate }) => [reference, estimate],
};

export const mix: Rule<TensorOf<'mix'>> = {
  forward(tape, tensor, out) {
    const [x, y, weight] = [tensor.x, tensor.y, tensor.weight].map(
      (part) => tape.value(part) / FLOAT,
    );
    tape.record(() => {
      const { floats } = tape.machine;
      floats[out / FLOAT] = (1 - floats[weight]) * floats[x] + floats[weight] * floats[y];
    });
  },
  backward(tape, tensor, upstream) {
    const [dx, dy] = [tensor.x, tensor.y].map((part) => tape.gradientToAdd(part) / FLOAT);
    const weight = tape.value(tensor.weight) / FLOAT;
    tape.record(() => {
      const { floats } = tape.machine;
      if (dx) floats[dx] += (1 - floats[weight]) * floats[upstream / FLOAT];
      if (dy) floats[dy] += floats[weight] * floats[upstream / FLOAT];
    });
  },
  rereads: ({ weight }) => [weight],
};
