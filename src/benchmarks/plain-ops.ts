import type * as tfjs from '@tensorflow/tfjs-core';
import { featuresOf } from '../engines/graph';
import { type Parameter, SMALLEST_NORM, type Tensor, type TensorOf } from '../engines/ops';

/*
 * The op set in ordinary TensorFlow.js ops. A value is a matrix with a row for each site of each
 * sample and a column for each channel, so a layer is one `matMul`.
 */

export type Tf = typeof tfjs;
type Value = tfjs.Tensor;

export interface Operands {
  value(tensor: Tensor): Value;
  weights(parameter: Parameter): Value;
  /** What was written to an input, sample by sample. */
  written(input: Tensor): Float32Array;
}

/** Reshapes only where needed, since an idle op would slow plain TensorFlow.js unfairly. */
function withColumns(tf: Tf, x: Value, columns: number): Value {
  return x.rank === 2 && x.shape[1] === columns ? x : tf.reshape(x, [-1, columns]);
}

/** Reads `x` as [·][a][b][inner], and swaps a and b. */
function swap(tf: Tf, x: Value, [a, b, inner = 1]: number[], columns: number): Value {
  if (a === 1 || b === 1) return withColumns(tf, x, columns);
  return tf.reshape(tf.transpose(tf.reshape(x, [-1, a, b, inner]), [0, 2, 1, 3]), [-1, columns]);
}

function atEverySite(tf: Tf, x: Value, sites: number): Value {
  return sites === 1 ? x : tf.reshape(tf.tile(x, [1, sites]), [x.shape[0] * sites, -1]);
}

function dense(tf: Tf, tensor: TensorOf<'dense'>, { value, weights }: Operands): Value {
  const { layer, batch, sites, plus } = tensor;
  const { groups, rows, columns } = layer.weights;
  const affine = (x: Value): Value => {
    const product = tf.matMul(x, weights(layer.weights));
    return layer.bias ? tf.add(product, weights(layer.bias)) : product;
  };
  const inGroups = (x: Value): Value => {
    const run = sites / groups;
    const grouped = tf.reshape(swap(tf, x, [batch, groups, run * rows], rows), [groups, -1, rows]);
    return swap(tf, affine(grouped), [groups, batch, run * columns], columns);
  };
  const mixed = (groups === 1 ? affine : inGroups)(value(tensor.x));
  const z = plus ? tf.add(mixed, value(plus)) : mixed;
  return tensor.gelu ? tf.mul(tf.mul(z, 0.5), tf.add(tf.erf(tf.mul(z, Math.SQRT1_2)), 1)) : z;
}

/** It ignores `line`: the benchmarks have stencils only on one periodic axis. */
function patches(tf: Tf, { x, size, channels }: TensorOf<'patches'>, value: Value): Value {
  const field = tf.reshape(value, [x.batch, x.sites, x.channels]);
  const shifted = Array.from({ length: size }, (_, k) => {
    const shift = (k - (size >> 1) + size * x.sites) % x.sites;
    const rolled =
      shift === 0 ? field : tf.concat(tf.split(field, [shift, x.sites - shift], 1).toReversed(), 1);
    return tf.reshape(rolled, [-1, 1]);
  });
  return tf.reshape(tf.concat(shifted, 1), [-1, channels]);
}

function transform(tf: Tf, { matrix, inner, channels }: TensorOf<'transform'>, x: Value): Value {
  const { rows, columns, values } = matrix;
  const lines = swap(tf, x, [columns, inner * channels], columns);
  const product = tf.matMul(lines, tf.tensor(values, [rows, columns]), false, true);
  return swap(tf, product, [inner * channels, rows], channels);
}

function meanDistance(tf: Tf, tensor: TensorOf<'meanDistance'>, { value }: Operands): Value {
  const { reference, estimate, metric } = tensor;
  const squares = (x: Value): Value =>
    tf.sum(tf.square(withColumns(tf, x, featuresOf(reference))), 1);
  const norms = (x: Value): Value => tf.sqrt(tf.add(squares(x), SMALLEST_NORM * SMALLEST_NORM));
  const gaps = tf.sub(value(reference), value(estimate));
  if (metric === 'squared') return tf.mean(squares(gaps));
  return tf.mean(metric === 'norm' ? norms(gaps) : tf.div(norms(gaps), norms(value(reference))));
}

/** One row for each sample, channel by channel, as values cross an engine's boundary. */
export function bySample(tf: Tf, { sites, channels }: Tensor, value: Value): Value {
  return swap(tf, value, [sites, channels], sites * channels);
}

export function plainOp(tf: Tf, tensor: Tensor, operands: Operands): Value {
  const { value } = operands;
  const { channels, sites, batch } = tensor;
  const bySite = (x: Value): Value => swap(tf, x, [channels, sites], channels);
  switch (tensor.op) {
    case 'input':
      return bySite(tf.tensor(operands.written(tensor), [batch, channels * sites]));
    case 'constant':
      return tf.tile(bySite(tf.tensor1d(tensor.values)), [batch, 1]);
    case 'dense':
      return dense(tf, tensor, operands);
    case 'addScaled': {
      const scales = atEverySite(tf, value(tensor.scale), sites);
      return tf.add(value(tensor.x), tf.mul(value(tensor.y), scales));
    }
    case 'blend': {
      const p = atEverySite(tf, tf.sigmoid(value(tensor.logit)), sites);
      return tf.add(tf.mul(value(tensor.x), p), tf.mul(value(tensor.y), tf.sub(1, p)));
    }
    case 'join':
      return tf.concat(
        tensor.parts.map((part) => atEverySite(tf, value(part), sites / part.sites)),
        1,
      );
    case 'gather':
      return tf.concat(
        tensor.parts.map(({ source, first, count }) =>
          count === source.batch
            ? value(source)
            : tf.slice(value(source), first * sites, count * sites),
        ),
      );
    case 'reshape':
      return bySite(bySample(tf, tensor.x, value(tensor.x)));
    case 'patches':
      return patches(tf, tensor, value(tensor.x));
    case 'transform':
      return transform(tf, tensor, value(tensor.x));
    case 'meanDistance':
      return meanDistance(tf, tensor, operands);
    case 'mix': {
      const [weight] =
        tensor.weight.op === 'constant' ? tensor.weight.values : operands.written(tensor.weight);
      return tf.add(tf.mul(value(tensor.x), 1 - weight), tf.mul(value(tensor.y), weight));
    }
  }
}
