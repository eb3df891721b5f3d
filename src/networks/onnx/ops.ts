import type { Numbers } from '../../engines/engine';
import { inOrder, operandsOf, sizeOf } from '../../engines/graph';
import type { Parameter, Tensor, TensorOf } from '../../engines/ops';
import type { Lag } from '../blocks';
import { type LagCode, SMALLEST_LAG } from '../lag-code';
import type { Scaling } from '../scaling';
import type { OnnxGraph } from './graph';
import { atEachSite, join, patches, transform } from './sites';

export function normalised(graph: OnnxGraph, x: string, { centres, radii }: Scaling): string {
  return graph.apply('Div', [
    graph.apply('Sub', [x, graph.constant(centres)]),
    graph.constant(radii),
  ]);
}

/** As `factorOf`. */
function factor(graph: OnnxGraph, { block, blocks, tau }: LagCode, lag: string): string {
  if (block === 'resnet') return graph.constant([1]);
  const scale = block === 'saturating' ? graph.apply('Add', [lag, tau]) : tau;
  return graph.apply('Div', [graph.apply('Div', [lag, blocks]), scale]);
}

/** As `scaledLagOf`. */
function scaledLag(
  graph: OnnxGraph,
  { range: [low, high], logarithmic }: LagCode,
  lag: string,
): string {
  if (!logarithmic) {
    return graph.apply('Div', [graph.apply('Sub', [lag, (low + high) / 2]), (high - low) / 2]);
  }
  const ratio = graph.apply('Div', [
    graph.apply('Max', [lag, SMALLEST_LAG]),
    Math.sqrt(low * high),
  ]);
  return graph.apply('Div', [graph.apply('Log', [ratio]), Math.log(low / high) / 2]);
}

/** The ONNX values of a network's lag inputs, for the lag `value`. */
export function lagValues(
  graph: OnnxGraph,
  code: LagCode,
  lag: Lag,
  value: string,
): [Tensor, string][] {
  return [
    [lag.factor, factor(graph, code, value)],
    [lag.scaled, scaledLag(graph, code, value)],
  ];
}

function gelu(graph: OnnxGraph, x: string): string {
  const erf = graph.apply('Erf', [graph.apply('Div', [x, Math.SQRT2])]);
  return graph.apply('Mul', [graph.apply('Mul', [x, graph.apply('Add', [erf, 1])]), 0.5]);
}

function dense(
  graph: OnnxGraph,
  tensor: TensorOf<'dense'>,
  [x, plus]: string[],
  constants: Map<Parameter, string>,
): string {
  const { weights, bias } = tensor.layer;
  const affine = (value: string): string => {
    const product = graph.apply('MatMul', [value, constants.get(weights)!]);
    return bias ? graph.apply('Add', [product, constants.get(bias)!]) : product;
  };
  const mixed = tensor.sites === 1 ? affine(x) : atEachSite(graph, tensor, x, affine);
  const sum = plus ? graph.apply('Add', [mixed, plus]) : mixed;
  return tensor.gelu ? gelu(graph, sum) : sum;
}

function translate(
  graph: OnnxGraph,
  tensor: Tensor,
  operands: string[],
  constants: Map<Parameter, string>,
): string {
  const [x, y, third] = operands;
  switch (tensor.op) {
    case 'dense':
      return dense(graph, tensor, operands, constants);
    case 'constant':
      return graph.constant(tensor.values);
    case 'join':
      return join(graph, tensor, operands);
    case 'reshape':
      return x;
    case 'patches':
      return patches(graph, tensor, x);
    case 'transform':
      return transform(graph, tensor, x);
    case 'addScaled':
      return graph.apply('Add', [x, graph.apply('Mul', [y, third])]);
    case 'blend': {
      const weigh = (part: string, logit: string): string =>
        graph.apply('Div', [part, graph.apply('Add', [graph.apply('Exp', [logit]), 1])]);
      return graph.apply('Add', [weigh(x, graph.apply('Neg', [third])), weigh(y, third)]);
    }
    default:
      throw new Error(`The op ${tensor.op} has no ONNX form.`);
  }
}

/** Adds all that `output` needs to the graph. `given` names the values of its inputs. */
export function translateNetwork(
  graph: OnnxGraph,
  parameters: readonly Parameter[],
  weights: Numbers,
  given: Map<Tensor, string>,
  output: Tensor,
): string {
  const constantOf = (parameter: Parameter): string =>
    graph.constant(weights.subarray(parameter.offset, parameter.offset + sizeOf(parameter)), [
      ...(parameter.groups > 1 ? [parameter.groups] : []),
      parameter.rows,
      parameter.columns,
    ]);
  const ordered = inOrder([output]);
  const used = new Set(
    ordered.flatMap((tensor) => (tensor.op === 'dense' ? Object.values(tensor.layer) : [])),
  );
  const constants = new Map(
    parameters
      .filter((parameter) => used.has(parameter))
      .map((parameter) => [parameter, constantOf(parameter)]),
  );
  const names = new Map(given);
  for (const tensor of ordered) {
    const operands = operandsOf(tensor).map((operand) => names.get(operand)!);
    if (!names.has(tensor)) names.set(tensor, translate(graph, tensor, operands, constants));
  }
  return names.get(output)!;
}
