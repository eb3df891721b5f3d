import type { Space } from '../../data/space';
import { type Matrix, transform } from '../../engines/ops';
import type { Net } from './backbone';

function matrixOf(rows: number, columns: number, entries: (row: number) => number[][]): Matrix {
  const values = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++)
    for (const [column, value] of entries(row)) values[row * columns + column] += value;
  return { rows, columns, values };
}

/**
 * Runs a net on a line that goes on for `margin` nodes beyond each end, as its mirror image there.
 * A wave then meets an end as it meets any other place, and a fixed end keeps its value.
 */
export function betweenMirrors(
  net: Net,
  nodes: number,
  margin: number,
  mirrors: NonNullable<Space['mirrors']>,
): Net {
  const last = nodes - 1;
  const extended = matrixOf(nodes + 2 * margin, nodes, (row) => {
    const node = row - margin;
    if (node >= 0 && node <= last) return [[node, 1]];
    const [end, { turns }] = node < 0 ? [0, mirrors[0]] : [last, mirrors[1]];
    return turns
      ? [
          [end, 2],
          [2 * end - node, -1],
        ]
      : [[2 * end - node, 1]];
  });
  const cropped = matrixOf(nodes, nodes + 2 * margin, (node) =>
    mirrors[[0, last].indexOf(node)]?.stays ? [] : [[node + margin, 1]],
  );
  return (state, lag) => transform(net(transform(state, extended), lag), cropped);
}
