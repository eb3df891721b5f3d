import { sizeOf } from '../graph';
import type { Layer, Parameter, Tensor, TensorOf } from '../ops';
import { lengthOf, type Plan, type Rule } from './plan';
import type { Move } from './shaders/moves';
import {
  multiply,
  type Product,
  rowMajor,
  type Strided,
  tilesOf,
  transposed,
} from './shaders/multiply';
import { NONE } from './shaders/shader';

type Dense = TensorOf<'dense'>;

/** A weight gradient sums over every sample and site; that is cut up until the device is busy. */
const BUSY_WORKGROUPS = 128;
const SHORTEST_PART = 128;

/** The sites × samples that one group of the weights acts on. */
function runOf({ sites, batch, layer }: Dense): number {
  return (sites * batch) / layer.weights.groups;
}

function channelsAt(address: number, tensor: Dense): Strided {
  return rowMajor(address, tensor.sites * tensor.batch, runOf(tensor));
}

function weightsOf({ offset, rows, columns }: Parameter): Strided {
  return rowMajor(offset, columns, rows * columns);
}

/** The bias is one more row of the weights, met by an input of ones. */
function heightOf({ weights, bias }: Layer): number {
  return weights.rows + (bias ? 1 : 0);
}

function partialSize(layer: Layer): number {
  return layer.weights.groups * heightOf(layer) * layer.weights.columns;
}

function partsOf(tensor: Dense): number {
  const { groups, columns } = tensor.layer.weights;
  const workgroups = groups * tilesOf(heightOf(tensor.layer), columns);
  return Math.ceil(Math.min(runOf(tensor) / SHORTEST_PART, BUSY_WORKGROUPS / workgroups));
}

/** Makes room for every layer's partial sums; the moves then total them, as the weights lie. */
export function planWeightGradients(
  plan: Plan,
  ordered: readonly Tensor[],
  parameters: readonly Parameter[],
  gradient: number,
): Move[] {
  const denses = ordered.filter((tensor) => tensor.op === 'dense');
  const totals = new Map<Parameter, Omit<Move, 'to'>>();
  for (const layer of new Set(denses.map((tensor) => tensor.layer))) {
    const [from, termStride] = [plan.size, partialSize(layer)];
    for (const use of denses.filter((tensor) => tensor.layer === layer)) {
      plan.partials.set(use, plan.reserve(partsOf(use) * termStride));
    }
    const { groups, rows, columns } = layer.weights;
    const terms = (plan.size - from) / termStride;
    const sum = { rows: groups, fromRow: termStride / groups, terms, termStride };
    const length = rows * columns;
    totals.set(layer.weights, { ...sum, from, length, toRow: length });
    if (layer.bias)
      totals.set(layer.bias, { ...sum, from: from + length, length: columns, toRow: columns });
  }
  return parameters.map((parameter) => ({
    to: gradient + parameter.offset,
    ...(totals.get(parameter) ?? { from: NONE, terms: 0, length: sizeOf(parameter) }),
  }));
}

export const dense: Rule<Dense> = {
  forward(plan, tensor, out) {
    const { weights, bias } = tensor.layer;
    if (tensor.gelu && plan.trained.has(tensor)) plan.saved.set(tensor, plan.borrow(tensor));
    // prettier-ignore
    plan.launch(multiply({
      a: transposed(weightsOf(weights)), fromSource: true,
      b: channelsAt(plan.value(tensor.x), tensor), c: channelsAt(out, tensor),
      m: weights.columns, n: runOf(tensor), k: weights.rows, groups: weights.groups,
      bias: bias?.offset, addend: plan.value(tensor.plus), gelu: tensor.gelu, slopes: plan.saved.get(tensor),
    }));
  },

  backward(plan, tensor, upstream) {
    const { layer, x, plus } = tensor;
    const { groups, rows, columns } = layer.weights;
    const [dy, factors] = [channelsAt(upstream, tensor), plan.saved.get(tensor) ?? NONE];
    const height = heightOf(layer);
    // prettier-ignore
    plan.launch(multiply({
      a: channelsAt(plan.value(x), tensor), onesRow: rows, b: transposed(dy), factors,
      c: rowMajor(plan.partials.get(tensor) ?? NONE, columns, height * columns),
      m: height, n: columns, k: runOf(tensor), groups,
      parts: { count: partsOf(tensor), stride: partialSize(layer) },
    }));
    if (plan.trained.has(x)) {
      const { to, addend } = plan.sink(x);
      // prettier-ignore
      plan.launch(multiply({
        a: weightsOf(layer.weights), fromSource: true, b: dy, factors, c: channelsAt(to, tensor), addend,
        m: rows, n: runOf(tensor), k: columns, groups,
      }));
    }
    if (plus) plan.passGradient(plus, { from: upstream, factors });
  },
};

/** `a` (m × k) applied to every slab of the tensor at once. */
function alongAxis(
  tensor: TensorOf<'transform'>,
  { a, m, k }: Pick<Product, 'a' | 'm' | 'k'>,
  from: number,
  to: number,
): Product {
  const width = tensor.inner * tensor.batch;
  const [n, slabs] = [lengthOf(tensor) / tensor.matrix.rows, { width, b: k * width, c: m * width }];
  return { a, b: rowMajor(from, width), c: rowMajor(to, width), m, n, k, slabs };
}

export const transform: Rule<TensorOf<'transform'>> = {
  forward(plan, tensor, out) {
    const { rows, columns, values } = tensor.matrix;
    const matrix = { a: rowMajor(plan.hold(values), columns), m: rows, k: columns };
    plan.launch(multiply(alongAxis(tensor, matrix, plan.value(tensor.x), out)));
  },
  backward(plan, tensor, upstream) {
    const { rows, columns, values } = tensor.matrix;
    const matrix = { a: transposed(rowMajor(plan.hold(values), columns)), m: columns, k: rows };
    const { to, addend } = plan.sink(tensor.x);
    plan.launch(multiply({ ...alongAxis(tensor, matrix, upstream, to), addend }));
  },
};
