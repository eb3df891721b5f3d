import type { Engine } from '../engines/engine';
import { unpackModel } from '../experiment/build';
import { toLink } from '../experiment/links/link';
import type { Model } from '../experiment/model';
import { CONTEXT_MOMENTS } from '../networks/blocks';
import { LAG_MARGIN } from '../networks/latent/forecaster';
import type { LatentNetwork } from '../networks/latent/network';
import type { Network } from '../networks/network';
import { type Scaling, scalingFor } from '../networks/scaling';
import type { TrainedWeights } from '../networks/weights';
import { InputError } from '../numerics/input-error';
import { nodesOf, type Space } from '../data/space';
import { describeFloat32Cost, float32Cost } from './float32-cost';
import { type Encoded, OnnxGraph } from '../networks/onnx/graph';
import { encoderToOnnx, stepToOnnx } from '../networks/onnx/latent';
import { lagValues, normalised, translateNetwork } from '../networks/onnx/ops';

/** Adds the inputs that a space's context needs. Gives it as `ContextWriter` does, at each moment. */
function contextOf(graph: OnnxGraph, { clock, parameters = [] }: Space, lag: string): string[] {
  const start = clock && graph.input('time', 1);
  const fixed: string[] = [];
  if (parameters.length > 0) {
    const scaling = scalingFor(
      parameters.map(({ range }) => range),
      true,
    );
    fixed.push(normalised(graph, graph.input('parameters', parameters.length), scaling));
  }
  if (!start) return CONTEXT_MOMENTS.flatMap(() => fixed);
  return CONTEXT_MOMENTS.map((moment) => {
    const time = graph.apply('Add', [start, graph.apply('Mul', [lag, moment])]);
    const phases = clock.periods.flatMap((period) => {
      const angle = graph.apply('Mul', [time, (2 * Math.PI) / period]);
      return [graph.apply('Sin', [angle]), graph.apply('Cos', [angle])];
    });
    const plain = clock.isAperiodic
      ? [graph.apply('Sub', [graph.apply('Div', [time, clock.span / 2]), 1])]
      : [];
    return graph.apply('Concat', [...fixed, ...phases, ...plain], { axis: 1 });
  });
}

/** A scaling that broadcasts over a flat state. */
function forEachNumber({ centres, radii }: Scaling, space: Space): Scaling {
  const repeats = centres.length > 1 ? nodesOf(space) : 1;
  const repeated = (values: number[]): number[] =>
    values.flatMap((value) => Array<number>(repeats).fill(value));
  return { centres: repeated(centres), radii: repeated(radii) };
}

/** One network, from physical units to physical units. */
function hop(
  graph: OnnxGraph,
  network: Network,
  stage: TrainedWeights,
  state: string,
  lag: string,
  context: string[],
): string {
  const { lagCode, weights } = stage;
  const scaling = forEachNumber(stage.scaling, network.space);
  const [stateIn, lagIn] = [network.stateInput(1), network.lagInput(1)];
  const given = new Map([
    [stateIn, normalised(graph, state, scaling)],
    ...lagValues(graph, lagCode, lagIn, lag),
    ...lagIn.context.map((tensor, moment) => [tensor, context[moment]] as const),
  ]);
  const next = translateNetwork(
    graph,
    network.parameters,
    weights,
    given,
    network.operator(stateIn, lagIn),
  );
  return graph.apply('Add', [
    graph.apply('Mul', [next, graph.constant(scaling.radii)]),
    graph.constant(scaling.centres),
  ]);
}

/** As `regimeFor`. */
function choose(
  graph: OnnxGraph,
  [short, long]: TrainedWeights[],
  results: string[],
  lag: string,
): string {
  if (!long) return results[0];
  const handover = Math.sqrt(short.seen.lags[1] * long.seen.lags[0]);
  return graph.apply('Where', [graph.apply('Less', [lag, handover]), ...results]);
}

interface OnnxFile extends Encoded {
  /** A model with memory is two files: this makes the first latent state, which the other steps. */
  encoder?: Encoded;
  /** What float32 costs a float64 model; the file says so too. */
  note?: string;
}

function latentToOnnx(
  { experiment, names, stages: [stage] }: Model,
  network: LatentNetwork,
): OnnxFile {
  const { typicalLag, lags, columns } = stage.seen;
  const metadata = {
    experiment: toLink(experiment),
    names: JSON.stringify(names),
    inputs: JSON.stringify(columns!.inputs.map(({ name }) => name)),
    history_lag: `${typicalLag}`,
    longest_lag: `${LAG_MARGIN * lags[1]}`,
  };
  return {
    ...stepToOnnx(network, stage, metadata),
    encoder: encoderToOnnx(network, stage, metadata),
  };
}

/** `state` [batch, d] and `lag` [batch, 1] in, `next_state` [batch, d] out, in physical units. */
export async function toOnnx(engine: Engine, model: Model): Promise<OnnxFile> {
  const { experiment, dimension, names, stages } = model;
  const { method } = unpackModel(model);
  if (method.latent) return latentToOnnx(model, method.latent);
  const { network } = method;
  if (!network)
    throw new InputError(
      'The linear model of a field has no network to export. Export its predictions as CSV instead.',
    );
  const graph = new OnnxGraph();
  const [state, lag] = [graph.input('state', dimension), graph.input('lag', 1)];
  const context = contextOf(graph, network.space, lag);
  const results = stages.map((stage) => hop(graph, network, stage, state, lag, context));
  const cost = await float32Cost(engine, model);
  const note = cost === undefined ? undefined : describeFloat32Cost(cost);
  const { parameters, sides } = network.space;
  const metadata = {
    experiment: toLink(experiment),
    names: JSON.stringify(names),
    ...(sides.length > 0 && { grid: JSON.stringify(sides) }),
    ...(parameters && { parameters: JSON.stringify(parameters.map(({ name }) => name)) }),
    ...(note && { float32_error: `${cost}`, float32_note: note }),
  };
  const value = choose(graph, stages, results, lag);
  return { ...graph.encode([{ name: 'next_state', value, columns: dimension }], metadata), note };
}
