import type { TensorOf } from '../ops';
import { channelStride, tensorBytes } from './layout';
import { FLOAT, NONE, padded } from './machine';
import type { Rule, Tape } from './tape';

/** `address + offset`, where NONE stays NONE. */
function offsetBy(address: number, offset: number): number {
  return address === NONE ? NONE : address + offset;
}

/** How many numbers of each channel meet one group of a layer's weights. */
function runLength({ sites, batch, layer }: TensorOf<'dense'>): number {
  return (sites / layer.weights.groups) * padded(batch);
}

/** Where each group of a layer's weights meets its run of sites. */
function groupsOf(tensor: TensorOf<'dense'>): { run: number; matrix: number; bias: number }[] {
  const { groups, rows, columns } = tensor.layer.weights;
  return Array.from({ length: groups }, (_, group) => ({
    run: group * runLength(tensor) * FLOAT,
    matrix: group * rows * columns * FLOAT,
    bias: group * columns * FLOAT,
  }));
}

export const dense: Rule<TensorOf<'dense'>> = {
  forward(tape, tensor, out) {
    const { multiply, gelu, geluWithSlope } = tape.machine.kernels;
    const { rows, columns } = tensor.layer.weights;
    const stride = channelStride(tensor);
    const n = runLength(tensor);
    for (const { run, matrix, bias } of groupsOf(tensor)) {
      const [to, x] = [out + run, tape.value(tensor.x) + run];
      const w = tape.weights(tensor.layer.weights) + matrix;
      const b = offsetBy(tape.weights(tensor.layer.bias), bias);
      const plus = tensor.plus ? tape.value(tensor.plus) + run : NONE;
      const wRow = columns * FLOAT;
      tape.record(() => multiply(to, w, x, columns, n, rows, wRow, stride, b, plus));
    }
    if (!tensor.gelu) return;
    const bytes = tensorBytes(tensor);
    if (!tape.trained.has(tensor)) return tape.record(() => gelu(out, bytes));
    const slopes = tape.borrow(tensor);
    tape.saved.set(tensor, slopes);
    tape.record(() => geluWithSlope(out, slopes, bytes));
  },

  backward(tape, tensor, upstream) {
    const { multiply, addProducts, chainAndSum } = tape.machine.kernels;
    const { rows, columns } = tensor.layer.weights;
    const stride = channelStride(tensor);
    const [n, wRow] = [runLength(tensor), columns * FLOAT];
    const downstream = tape.trained.has(tensor.x) && tape.gradientToStore(tensor.x);
    for (const { run, matrix, bias } of groupsOf(tensor)) {
      const [dy, x] = [upstream + run, tape.value(tensor.x) + run];
      const slopes = offsetBy(tape.saved.get(tensor) ?? NONE, run);
      const db = offsetBy(tape.weightGradient(tensor.layer.bias), bias);
      const dw = tape.weightGradient(tensor.layer.weights) + matrix;
      if (slopes || db) tape.record(() => chainAndSum(dy, slopes, db, columns, n * FLOAT, stride));
      // A single column is also a single row, which wastes less of the kernel's tile.
      if (columns === 1) tape.record(() => addProducts(dw, dy, x, 1, rows, n, stride, 0));
      else tape.record(() => addProducts(dw, x, dy, rows, columns, n, stride, wRow));
      if (!downstream) continue;
      const [dx, sum] = [downstream.to + run, offsetBy(downstream.addend, run)];
      const w = tape.transposedWeights(tensor.layer.weights) + matrix;
      tape.record(() => multiply(dx, w, dy, rows, n, columns, rows * FLOAT, stride, NONE, sum));
    }
    if (tensor.plus) tape.passGradient(tensor.plus, upstream);
  },

  rereads: ({ x }) => [x],
  mayOverwrite: ({ x, plus }) => (plus === x ? undefined : plus),
};

function recordTransform(
  tape: Tape,
  tensor: TensorOf<'transform'>,
  { to, from, addend }: { to: number; from: number; addend: number },
  transposed: boolean,
): void {
  const { multiplySlabs, transpose } = tape.machine.kernels;
  const { rows, columns } = tensor.matrix;
  const held = tape.machine.hold(tensor.matrix.values);
  // `multiply` transposes its first operand.
  const a = transposed ? held : tape.machine.allocate(rows * columns);
  if (!transposed) transpose(a, held, rows, columns, rows * FLOAT, columns * FLOAT);
  const [m, k] = transposed ? [columns, rows] : [rows, columns];
  const n = tensor.inner * padded(tensor.batch);
  const slabs = tensor.sites / (rows * tensor.inner);
  const [result, operand] = transposed ? [tensor.x, tensor] : [tensor, tensor.x];
  for (let channel = 0; channel < tensor.channels; channel++) {
    const [c, b] = [to + channel * channelStride(result), from + channel * channelStride(operand)];
    tape.record(() => multiplySlabs(c, a, b, m, n, k, slabs, addend && c));
  }
}

export const transform: Rule<TensorOf<'transform'>> = {
  forward(tape, tensor, out) {
    recordTransform(tape, tensor, { to: out, from: tape.value(tensor.x), addend: NONE }, false);
  },
  backward(tape, tensor, upstream) {
    recordTransform(tape, tensor, { ...tape.gradientToStore(tensor.x), from: upstream }, true);
  },
};
