import { input } from '../../engines/ops';
import { lagInput } from '../blocks';
import { LAG_MARGIN } from '../latent/latent-dynamics';
import { type LatentLayout, rowsRead } from '../latent/layout';
import type { LatentNetwork } from '../latent/network';
import { contextOf } from '../latent/writers';
import type { Scaling } from '../scaling';
import type { TrainedWeights } from '../weights';
import { type Encoded, type Metadata, type OnnxFile, OnnxGraph } from './graph';
import { lagValues, normalised, translateNetwork } from './ops';

function matrix(
  graph: OnnxGraph,
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number | boolean,
): string {
  const values = Array.from({ length: rows * columns }, (_, i) =>
    Number(entry(Math.floor(i / columns), i % columns)),
  );
  return graph.constant(values, [rows, columns]);
}

/** Picks channels of `x`: the result's channel k is x's channel `sourceOf(k)`, or 0 if there is none. */
function pick(
  graph: OnnxGraph,
  x: string,
  from: number,
  to: number,
  sourceOf: (k: number) => number | false | undefined,
): string {
  return graph.apply('MatMul', [
    x,
    matrix(graph, from, to, (row, column) => sourceOf(column) === row),
  ]);
}

function isAngle({ angles }: LatentLayout, k: number): boolean {
  return angles.some(({ column }) => column === k);
}

/** As `trackOf`: from the states and inputs to the measured entries of z and the inputs. */
function embed(graph: OnnxGraph, layout: LatentLayout, x: string): string {
  const { states, measured, inputs, angles } = layout;
  if (angles.length === 0) return x;
  const part = (values: string, sourceOf: Parameters<typeof pick>[4]): string =>
    pick(graph, values, states + inputs, measured + inputs, sourceOf);
  return graph.apply('Sum', [
    part(x, (k) => (k < states ? !isAngle(layout, k) && k : k >= measured && k - angles.length)),
    part(graph.apply('Cos', [x]), (k) => isAngle(layout, k) && k),
    part(graph.apply('Sin', [x]), (k) => angles[k - states]?.column),
  ]);
}

/** As `decodeInto`. */
function decode(
  graph: OnnxGraph,
  layout: LatentLayout,
  { centres, radii }: Scaling,
  z: string,
): string {
  const { states, size, angles } = layout;
  const part = (sourceOf: Parameters<typeof pick>[4]): string =>
    pick(graph, z, size, states, sourceOf);
  let values = part((k) => !isAngle(layout, k) && k);
  if (angles.length > 0) {
    const others = graph.constant(
      Array.from({ length: states }, (_, k) => Number(!isAngle(layout, k))),
    );
    const cosines = graph.apply('Add', [part((k) => isAngle(layout, k) && k), others]);
    const sines = part(
      (k) => isAngle(layout, k) && states + angles.findIndex(({ column }) => column === k),
    );
    const halfTurn = graph.apply('Where', [
      graph.apply('Less', [cosines, 0]),
      graph.apply('Mul', [graph.apply('Sign', [sines]), Math.PI]),
      0,
    ]);
    values = graph.apply('Sum', [
      values,
      graph.apply('Atan', [graph.apply('Div', [sines, cosines])]),
      halfTurn,
    ]);
  }
  const [scale, shift] = [radii, centres].map((each) => graph.constant(each.slice(0, states)));
  return graph.apply('Add', [graph.apply('Mul', [values, scale]), shift]);
}

/** As `readHistory` and the encoder: `history` [batch, rows, states + inputs], oldest first, to `latent`. */
function encoderToOnnx(
  network: LatentNetwork,
  { scaling, weights }: TrainedWeights,
  metadata: Metadata,
): Encoded {
  const { layout } = network;
  const { states, inputs, measured, size, points, rowsPerPoint, features, drifting } = layout;
  const [graph, rows, width] = [new OnnxGraph(), rowsRead(layout), measured + inputs];
  const track = embed(
    graph,
    layout,
    normalised(graph, graph.input('history', rows, states + inputs), scaling),
  );
  const pooling = matrix(graph, points + 1, rows, (point, row) =>
    Math.ceil((rows - 1 - row) / rowsPerPoint) === point ? 1 / (point === 0 ? 1 : rowsPerPoint) : 0,
  );
  const means = graph.apply('Flatten', [graph.apply('MatMul', [pooling, track])], { axis: 1 });
  const level = (k: number): number | false => drifting.includes(k) && k;
  const history = network.historyInput(1);
  const given = new Map([
    [
      history.features,
      graph.apply('Sub', [means, pick(graph, means, features, features, (k) => level(k % width))]),
    ],
    [history.levels, pick(graph, means, features, size, level)],
    [history.gate, graph.constant([1])],
  ]);
  const latent = translateNetwork(
    graph,
    network.parameters,
    weights,
    given,
    network.encode(history),
  );
  return graph.encode([{ name: 'latent', value: latent, columns: size }], metadata);
}

/** `latent`, `lag` and any `inputs` and `next_inputs`, to `next_latent` and `next_state`. */
function stepToOnnx(
  network: LatentNetwork,
  { scaling, lagCode, weights }: TrainedWeights,
  metadata: Metadata,
): Encoded {
  const { layout } = network;
  const { states, inputs, size } = layout;
  const graph = new OnnxGraph();
  const [z, means, changes] = [size, inputs, inputs].map((channels) =>
    input({ channels, sites: 1, batch: 1 }),
  );
  const lag = { ...lagInput(1), context: contextOf(means, changes) };
  const given = new Map([
    [z, graph.input('latent', size)],
    ...lagValues(graph, lagCode, lag, graph.input('lag', 1)),
  ]);
  if (inputs > 0) {
    const own = { centres: scaling.centres.slice(states), radii: scaling.radii.slice(states) };
    const [start, end] = ['inputs', 'next_inputs'].map((name) =>
      normalised(graph, graph.input(name, inputs), own),
    );
    const last = layout.holdsInputs ? start : end;
    given.set(means, graph.apply('Mul', [graph.apply('Add', [start, last]), 0.5]));
    given.set(changes, graph.apply('Sub', [last, start]));
  }
  const next = translateNetwork(
    graph,
    network.parameters,
    weights,
    given,
    network.operator(z, lag),
  );
  const outputs = [
    { name: 'next_latent', value: next, columns: size },
    { name: 'next_state', value: decode(graph, layout, scaling, next), columns: states },
  ];
  return graph.encode(outputs, metadata);
}

export function latentToOnnx(
  network: LatentNetwork,
  stage: TrainedWeights,
  given: Metadata,
): OnnxFile {
  const { typicalLag, lags, columns } = stage.seen;
  const metadata = {
    ...given,
    inputs: JSON.stringify(columns!.inputs.map(({ name }) => name)),
    history_lag: `${typicalLag}`,
    input_delay: `${network.layout.inputDelay * typicalLag}`,
    longest_lag: `${LAG_MARGIN * lags[1]}`,
  };
  return {
    ...stepToOnnx(network, stage, metadata),
    encoder: encoderToOnnx(network, stage, metadata),
  };
}
