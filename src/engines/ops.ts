/**
 * The op set. Networks and losses call these functions to describe a computation; nothing is
 * computed until an engine compiles the resulting graph, gradients included.
 */

/** Each of `batch` samples holds `channels` × `sites` numbers, channel by channel. */
export interface Shape {
  readonly channels: number;
  /** The nodes of a grid, or 1. */
  readonly sites: number;
  readonly batch: number;
}

/** `groups` row-major matrices, at `offset` in a network's flat vector of weights. */
export interface Parameter {
  readonly offset: number;
  readonly groups: number;
  readonly rows: number;
  readonly columns: number;
}

/** x · weights + bias. The sites fall into equal runs, one for each group of the weights. */
export interface Layer {
  readonly weights: Parameter;
  readonly bias?: Parameter;
}

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
  /** Set if this transform ends a 2-D Fourier transform, which an engine may fuse with the one before. */
  readonly ends?: PlaneWaves;
}

/** Waves 0 … modes − 1 along a real plane's first side, and −modes … modes − 1 along its second. */
export interface PlaneWaves {
  /** Both sides are multiples of 4. */
  readonly first: number;
  readonly second: number;
  readonly modes: number;
  readonly isInverse: boolean;
}

export type Metric = 'squared' | 'norm' | 'relative';

/** `count` samples of `source`, from `first` on. */
export interface Samples {
  readonly source: Tensor;
  readonly first: number;
  readonly count: number;
}

/** One direction of a grid whose sites are [outer][nodes][inner]. */
export interface Line {
  readonly nodes: number;
  readonly inner: number;
  /** Whether it is periodic. If not, its end nodes stand for all that lies beyond them. */
  readonly wraps: boolean;
}

type Op =
  | { op: 'input' }
  | { op: 'constant'; values: Float32Array }
  | { op: 'dense'; x: Tensor; layer: Layer; plus?: Tensor; gelu: boolean }
  | { op: 'addScaled'; x: Tensor; y: Tensor; scale: Tensor }
  | { op: 'blend'; x: Tensor; y: Tensor; logit: Tensor }
  | { op: 'join'; parts: Tensor[] }
  | { op: 'gather'; parts: Samples[] }
  | { op: 'reshape'; x: Tensor }
  | { op: 'patches'; x: Tensor; size: number; line: Line }
  | { op: 'transform'; x: Tensor; matrix: Matrix; inner: number }
  | { op: 'meanDistance'; reference: Tensor; estimate: Tensor; metric: Metric }
  | { op: 'mix'; x: Tensor; y: Tensor; weight: Tensor };

export type Tensor = Shape & Readonly<Op>;
export type TensorOf<Name extends Tensor['op']> = Extract<Tensor, { op: Name }>;

export const SCALAR: Shape = { channels: 1, sites: 1, batch: 1 };

function shapeOf({ channels, sites, batch }: Shape): Shape {
  return { channels, sites, batch };
}

/** Numbers that the caller writes before each run. */
export function input(shape: Shape): Tensor {
  return { ...shapeOf(shape), op: 'input' };
}

/** The same `values` for every sample. */
export function constant(shape: Shape, values: Float32Array): Tensor {
  return { ...shapeOf(shape), op: 'constant', values };
}

/** Mixes the channels at each site: layer(x) + plus, then the exact GELU if asked for. */
export function dense(
  x: Tensor,
  layer: Layer,
  then: { plus?: Tensor; gelu?: boolean } = {},
): Tensor {
  const { plus, gelu = false } = then;
  return { ...shapeOf(x), channels: layer.weights.columns, op: 'dense', x, layer, plus, gelu };
}

/** x + scale · y, with one scale for each sample or, in float32, for each number. The scale takes no gradient. */
export function addScaled(x: Tensor, y: Tensor, scale: Tensor): Tensor {
  return { ...shapeOf(x), op: 'addScaled', x, y, scale };
}

/** p · x + (1 − p) · y, where p is the sigmoid of one logit for each sample. All take a gradient. */
export function blend(x: Tensor, y: Tensor, logit: Tensor): Tensor {
  return { ...shapeOf(x), op: 'blend', x, y, logit };
}

/** Concatenates channels. A part with one site is repeated at every site of the first part. */
export function join(...parts: Tensor[]): Tensor {
  const channels = parts.reduce((total, part) => total + part.channels, 0);
  return { ...shapeOf(parts[0]), channels, op: 'join', parts };
}

/** Concatenates samples. */
export function stack(tensors: Tensor[]): Tensor {
  const parts = tensors.flatMap((source) =>
    source.op === 'gather' ? source.parts : [{ source, first: 0, count: source.batch }],
  );
  const batch = parts.reduce((total, part) => total + part.count, 0);
  return { ...shapeOf(tensors[0]), batch, op: 'gather', parts };
}

/** Undoes `stack`: consecutive runs of samples, of the given sizes. */
export function split(source: Tensor, counts: number[]): Tensor[] {
  let next = 0;
  return counts.map((count) => {
    const part = { source, first: next, count };
    next += count;
    return { ...shapeOf(source), batch: count, op: 'gather', parts: [part] };
  });
}

/** The same numbers, read as another count of channels. */
export function reshape(x: Tensor, channels: number): Tensor {
  return { channels, sites: (x.channels * x.sites) / channels, batch: x.batch, op: 'reshape', x };
}

/** Stencils along a line: channel c · size + k at node i is x's channel c at i + k − ⌊size / 2⌋. */
export function patches(
  x: Tensor,
  size: number,
  line: Line = { nodes: x.sites, inner: 1, wraps: true },
): Tensor {
  return { ...shapeOf(x), channels: x.channels * size, op: 'patches', x, size, line };
}

/** The node that stands for `node`, which may lie beyond the line's ends. */
export function nodeOn({ nodes, wraps }: Line, node: number): number {
  return wraps ? ((node % nodes) + nodes) % nodes : Math.min(Math.max(node, 0), nodes - 1);
}

/** Applies a fixed matrix along one axis: sites [outer][columns][inner] → [outer][rows][inner]. */
export function transform(x: Tensor, matrix: Matrix, inner = 1): Tensor {
  const sites = (x.sites / matrix.columns) * matrix.rows;
  return { ...shapeOf(x), sites, op: 'transform', x, matrix, inner };
}

/**
 * The mean over samples of ‖r − e‖², ‖r − e‖ or ‖r − e‖ / ‖r‖. Both arguments take a gradient. A
 * norm is never taken as less than `SMALLEST_NORM` where it divides.
 */
export function meanDistance(reference: Tensor, estimate: Tensor, metric: Metric): Tensor {
  return { ...SCALAR, op: 'meanDistance', reference, estimate, metric };
}

export const SMALLEST_NORM = 1e-12;

/** (1 − weight) · x + weight · y, of scalars. The weight takes no gradient. */
export function mix(x: Tensor, y: Tensor, weight: Tensor): Tensor {
  return { ...SCALAR, op: 'mix', x, y, weight };
}
