import type { Tensor, TensorOf } from '../ops';
import {
  activationOf,
  differentiateLayer,
  layerGradients,
  layerProduct,
  matrixOf,
} from './matrix-rules';
import { lengthOf, type Operation, type Plan } from './plan';
import { multiply, transposed } from './shaders/multiply';
import { analyse, MOST, type Planes, synthesise } from './shaders/plane';

/*
 * A Fourier layer is eight ops, most of them too small to fill a GPU. These rules recognise runs of
 * them by their shapes, and fuse each run. Anything else is done op by op.
 */

type Transform = TensorOf<'transform'>;

/** Whether a real transform and a complex one lie as the shaders want them, and are small enough. */
function suitsShaders(real: Transform, complex: Transform, pairs: number, line: number): boolean {
  const second = real.inner;
  const fits = second > 1 && second <= MOST.second && pairs <= 2 * MOST.waves;
  return fits && complex.inner === 1 && pairs % 2 === 0 && line === 2 * second;
}

/** From a field to its spectrum: a real transform along one side, then a complex one along the other. */
function analysis(complex: Tensor): Operation | undefined {
  if (complex.op !== 'transform' || complex.x.op !== 'transform') return;
  const real = complex.x;
  const [{ x: field, inner: second, batch }, { rows, columns: first }] = [real, real.matrix];
  if (!suitsShaders(real, complex, rows, complex.matrix.columns)) return;
  // prettier-ignore
  const shapeIn = (plan: Plan): Planes => ({
    planes: lengthOf(field) / (first * second * batch), first, second, batch,
    waves: rows / 2, entries: complex.matrix.rows,
    real: matrixOf(plan, real), complex: matrixOf(plan, complex),
  });
  return {
    operands: [field],
    forward: (plan, to) => plan.add(analyse(shapeIn(plan), { from: plan.value(field), to })),
    backward: (plan, from) => plan.add(synthesise(shapeIn(plan), { from, ...plan.sink(field) })),
  };
}

/** A layer plus an inverse transform. The sum and GELU are fused into the synthesis. */
function layerPlusSynthesis(tensor: Tensor): Operation | undefined {
  if (tensor.op !== 'dense') return;
  const { x, plus: real, batch } = tensor;
  if (real?.op !== 'transform' || real.x.op !== 'transform') return;
  const [complex, second, { rows: first, columns }] = [real.x, real.inner, real.matrix];
  if (!suitsShaders(real, complex, columns, complex.matrix.rows)) return;
  const spectrum = complex.x;
  // prettier-ignore
  const shapeIn = (plan: Plan): Planes => ({
    planes: lengthOf(tensor) / (first * second * batch), first, second, batch,
    waves: columns / 2, entries: complex.matrix.columns,
    real: transposed(matrixOf(plan, real)), complex: transposed(matrixOf(plan, complex)),
  });
  return {
    operands: [x, spectrum],
    forward(plan, to) {
      plan.add(multiply(layerProduct(plan, tensor, x, to)));
      const sum = { from: plan.value(spectrum), to, addend: to, ...activationOf(plan, tensor) };
      plan.add(synthesise(shapeIn(plan), sum));
    },
    backward(plan, from) {
      differentiateLayer(plan, tensor, from);
      if (!plan.trained.has(spectrum)) return;
      const factors = plan.saved.get(tensor);
      plan.add(analyse(shapeIn(plan), { from, factors, ...plan.sink(spectrum) }));
    },
  };
}

function isTimesI(tensor: Tensor, z: Tensor): boolean {
  if (tensor.op !== 'transform' || tensor.x !== z || tensor.inner !== 1) return false;
  const { rows, columns, values } = tensor.matrix;
  return rows === 2 && columns === 2 && [0, -1, 1, 0].every((entry, i) => values[i] === entry);
}

/** A z + B (i z), where each number is multiplied by i as it is read. */
function complexLayer(tensor: Tensor): Operation | undefined {
  if (tensor.op !== 'dense' || tensor.x.op !== 'join' || tensor.x.parts.length !== 2) return;
  const { x, layer, plus, gelu, sites, batch } = tensor;
  const [z, turned] = x.parts;
  const keepsPairs = sites % (2 * layer.weights.groups) === 0;
  if (!isTimesI(turned, z) || !keepsPairs || layer.bias || plus || gelu) return;
  const { columns } = layer.weights;
  /** The offset from A to B, in the weights and in their gradient. */
  const half = z.channels * columns;
  return {
    operands: [z],
    forward(plan, out) {
      const turn = { from: z.channels, partner: batch, by: 1, a: 0 };
      plan.add(multiply({ ...layerProduct(plan, tensor, z, out), turn }));
    },
    // The transpose of i is −i, which is applied to the upstream gradient.
    backward(plan, upstream) {
      const { ofWeights, ofInput } = layerGradients(plan, tensor, z, upstream);
      const [back, ofB] = [{ partner: batch, by: -1 }, ofWeights.c.at + half];
      const [c, turn] = [
        { ...ofWeights.c, at: ofB },
        { ...back, from: 0, a: 0 },
      ];
      plan.add(multiply(ofWeights), multiply({ ...ofWeights, c, addend: ofB, turn }));
      const both = { k: 2 * columns, turn: { ...back, from: columns, a: half - columns } };
      if (ofInput) plan.add(multiply({ ...ofInput, ...both }));
    },
  };
}

/** The fused operation that ends in `tensor`, if there is one. */
export function fusedOperation(tensor: Tensor): Operation | undefined {
  return analysis(tensor) ?? layerPlusSynthesis(tensor) ?? complexLayer(tensor);
}
