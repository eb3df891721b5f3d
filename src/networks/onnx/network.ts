import { dimensionOf, nodesOf, type Space } from '../../data/space';
import { CONTEXT_MOMENTS } from '../blocks';
import type { Network } from '../network';
import { type Scaling, scalingFor } from '../scaling';
import type { TrainedWeights } from '../weights';
import { type Metadata, type OnnxFile, OnnxGraph } from './graph';
import { lagValues, normalised, translateNetwork } from './ops';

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

/** `state` [batch, d] and `lag` [batch, 1] in, `next_state` [batch, d] out, in physical units. */
export function networkToOnnx(
  network: Network,
  stages: TrainedWeights[],
  metadata: Metadata,
): OnnxFile {
  const { parameters, sides } = network.space;
  const [graph, columns] = [new OnnxGraph(), dimensionOf(network.space)];
  const [state, lag] = [graph.input('state', columns), graph.input('lag', 1)];
  const context = contextOf(graph, network.space, lag);
  const results = stages.map((stage) => hop(graph, network, stage, state, lag, context));
  return graph.encode(
    [{ name: 'next_state', value: choose(graph, stages, results, lag), columns }],
    {
      ...metadata,
      ...(sides.length > 0 && { grid: JSON.stringify(sides) }),
      ...(parameters && { parameters: JSON.stringify(parameters.map(({ name }) => name)) }),
    },
  );
}
