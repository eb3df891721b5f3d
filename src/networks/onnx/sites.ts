import { featuresOf } from '../../engines/graph';
import { nodeOn, type Tensor, type TensorOf } from '../../engines/ops';
import type { OnnxGraph } from './graph';

/* The ops that know of a grid. Between ops a value is [batch, channels · sites], as in the engines. */

/** Applies `mix` to [batch, groups, sites of a group, channels], where channels are last for MatMul. */
export function atEachSite(
  graph: OnnxGraph,
  tensor: TensorOf<'dense'>,
  x: string,
  mix: (channelsLast: string) => string,
): string {
  const { groups, rows } = tensor.layer.weights;
  const grouped = graph.reshape(x, rows, groups, tensor.sites / groups);
  const mixed = mix(graph.apply('Transpose', [grouped], { perm: [0, 2, 3, 1] }));
  return graph.reshape(
    graph.apply('Transpose', [mixed], { perm: [0, 3, 1, 2] }),
    featuresOf(tensor),
  );
}

export function join(
  graph: OnnxGraph,
  { parts, sites }: TensorOf<'join'>,
  values: string[],
): string {
  const atAllSites = (part: Tensor, value: string): string => {
    const repeated = graph.apply('Expand', [
      graph.reshape(value, part.channels, 1),
      graph.integers([sites]),
    ]);
    return graph.reshape(repeated, part.channels * sites);
  };
  const forAllSamples = (value: string): string => {
    const column = graph.apply('Gather', [values[0], graph.integers([0])], { axis: 1 });
    return graph.apply('Expand', [value, graph.apply('Shape', [column])]);
  };
  const whole = parts.map((part, i) => {
    const value = part.op === 'constant' ? forAllSamples(values[i]) : values[i];
    return part.sites === sites ? value : atAllSites(part, value);
  });
  return graph.apply('Concat', whole, { axis: 1 });
}

export function patches(graph: OnnxGraph, tensor: TensorOf<'patches'>, x: string): string {
  const { size, line, sites } = tensor;
  const { nodes, inner } = line;
  const neighbours = Array.from({ length: size * nodes }, (_, i) =>
    nodeOn(line, (i % nodes) + Math.floor(i / nodes) - (size >> 1)),
  );
  const lines = graph.reshape(x, sites / nodes / inner, nodes, inner);
  const stencils = graph.apply('Gather', [lines, graph.integers(neighbours, [size, nodes])], {
    axis: 2,
  });
  const byOffset = graph.apply('Transpose', [stencils], { perm: [0, 2, 1, 3, 4] });
  return graph.reshape(byOffset, featuresOf(tensor));
}

export function transform(graph: OnnxGraph, tensor: TensorOf<'transform'>, x: string): string {
  const { rows, columns, values } = tensor.matrix;
  const product = graph.apply('MatMul', [
    graph.constant(values, [rows, columns]),
    graph.reshape(x, columns, tensor.inner),
  ]);
  return graph.reshape(product, featuresOf(tensor));
}
