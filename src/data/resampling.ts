import type { Matrix } from '../engines/ops';
import { sin } from '../numerics/elementary';
import { Recent } from '../numerics/recent';
import type { Axis } from './measured-fields';
import { LuSolver } from '../numerics/linalg/lu';
import { strideAlong } from './space';

/** The matrices between an axis and a coarser one. Going up and then down changes nothing that the coarse one resolves. */
export interface Resampling {
  down: Matrix;
  up: Matrix;
}

/** Between walls, a value comes from a polynomial through this many coarse nodes. */
const POINTS = 6;

const resamplings = new Recent<Resampling>(8);

/** How many different nodes an axis has. */
export function distinctNodes({ nodes, edges }: Axis): number {
  return edges === 'repeated' ? nodes - 1 : nodes;
}

/** Keeps the waves that both periodic grids resolve: the Dirichlet kernel. */
function bandLimited(to: number, from: number): Matrix['values'] {
  if (to === from)
    return Float32Array.from({ length: to * to }, (_, i) => Number(i % (to + 1) === 0));
  const waves = 2 * Math.floor((Math.min(to, from) - 1) / 2) + 1;
  return Float32Array.from({ length: to * from }, (_, i) => {
    const angle = (Math.PI * (Math.floor(i / from) * from - (i % from) * to)) / (to * from);
    return (angle === 0 ? waves : sin(waves * angle) / sin(angle)) / from;
  });
}

function periodic(axis: Axis, count: number): Resampling {
  const [{ nodes }, distinct] = [axis, distinctNodes(axis)];
  const [down, up] = [bandLimited(count, distinct), bandLimited(distinct, count)];
  const ignoringLast = (_: unknown, i: number): number =>
    i % nodes < distinct ? down[Math.floor(i / nodes) * distinct + (i % nodes)] : 0;
  return {
    down: {
      rows: count,
      columns: nodes,
      values: Float32Array.from({ length: count * nodes }, ignoringLast),
    },
    up: {
      rows: nodes,
      columns: count,
      values: Float32Array.from({ length: nodes * count }, (_, i) => up[i % up.length]),
    },
  };
}

/** Up by Lagrange's polynomials, and down by least squares, which also averages noise away. */
function walled(nodes: number, count: number): Resampling {
  const up = new Float32Array(nodes * count);
  const normal = new LuSolver(count);
  for (let node = 0; node < nodes; node++) {
    const place = (node * (count - 1)) / (nodes - 1);
    const first = Math.min(count - POINTS, Math.max(0, Math.floor(place) - POINTS / 2 + 1));
    const near = Array.from({ length: POINTS }, (_, i) => first + i);
    const row = up.subarray(node * count);
    for (const i of near)
      row[i] = near.reduce((w, j) => (j === i ? w : (w * (place - j)) / (i - j)), 1);
    for (const i of near) for (const j of near) normal.matrix[i * count + j] += row[i] * row[j];
  }
  normal.factor();
  const down = new Float32Array(count * nodes);
  for (let node = 0; node < nodes; node++) {
    const column = Float64Array.from(up.subarray(node * count, (node + 1) * count));
    normal.solve(column);
    // Weights too small to matter would be subnormal, and slow.
    column.forEach((weight, i) => (down[i * nodes + node] = Math.abs(weight) < 1e-12 ? 0 : weight));
  }
  return {
    down: { rows: count, columns: nodes, values: down },
    up: { rows: nodes, columns: count, values: up },
  };
}

/** Undefined if the axis already has `count` nodes. */
export function resamplingOf(axis: Axis, count: number): Resampling | undefined {
  if (count === axis.nodes) return undefined;
  return resamplings.get(`${axis.edges} ${axis.nodes} ${count}`, () =>
    axis.edges === 'walls' ? walled(axis.nodes, count) : periodic(axis, count),
  );
}

/** As the `transform` op, for data. */
function transformed(values: ArrayLike<number>, matrix: Matrix, inner: number): Float32Array {
  const { rows, columns, values: weights } = matrix;
  const slabs = values.length / (columns * inner);
  const result = new Float32Array(slabs * rows * inner);
  for (let slab = 0, to = 0; slab < slabs; slab++) {
    for (let row = 0; row < rows; row++) {
      for (let i = 0; i < inner; i++) {
        let sum = 0;
        let from = slab * columns * inner + i;
        for (let at = row * columns, end = at + columns; at < end; at++, from += inner)
          sum += weights[at] * values[from];
        result[to++] = sum;
      }
    }
  }
  return result;
}

/** Applies a matrix along each axis that has one, the last first. `apply` does it for one kind of value. */
export function alongAxes<T>(
  value: T,
  sides: number[],
  matrices: (Matrix | undefined)[],
  apply: (value: T, matrix: Matrix, inner: number) => T,
): T {
  const reached = sides.map((side, axis) => matrices[axis]?.rows ?? side);
  return matrices.reduceRight(
    (done, matrix, axis) => (matrix ? apply(done, matrix, strideAlong(reached, axis)) : done),
    value,
  );
}

/** States on `axes` taken down to a grid of these sides, or back up from it. */
export function regrid(
  states: Float32Array | Float64Array,
  axes: Axis[],
  sides: number[],
  way: keyof Resampling,
): Float32Array | Float64Array {
  const matrices = axes.map((axis, i) => resamplingOf(axis, sides[i])?.[way]);
  return alongAxes<Float32Array | Float64Array>(states, sides, matrices, transformed);
}
