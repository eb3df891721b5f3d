import { input, type Parameter, type Tensor } from '../engines/ops';
import type { Random } from '../numerics/random';
import { nodesOf, type Space } from '../data/space';
import type { Backbone, BackboneSize, Net } from './backbones/backbone';
import { type Lag, lagInput, type Operator, stackBlocks } from './blocks';
import { conserving } from './conserving';
import { contextChannels, lagChannels } from './context-code';
import { gatedPair } from './gated';
import { Layers } from './layers';

export interface Architecture extends BackboneSize {
  backbone: Backbone;
  blocks: number;
  sharedWeights: boolean;
  /** Whether each block is a gated pair of backbones. */
  gated: boolean;
  /** The channels whose mean over the grid no block changes. */
  conserved: number[];
}

/** An architecture, laid out for one space. Its weights live in an engine's session. */
export interface Network {
  space: Space;
  parameters: readonly Parameter[];
  operator: Operator;
  stateInput(batch: number): Tensor;
  lagInput(batch: number): Lag;
  initialWeights(random: Random, gain: number): Float32Array;
}

/** `combine` makes the operator of one net for each block. */
export function buildNetwork(
  architecture: Architecture,
  space: Space,
  combine: (nets: Net[]) => Operator = stackBlocks,
): Network {
  const { backbone, blocks, sharedWeights, gated, conserved, width } = architecture;
  const layers = new Layers();
  const createNet = (): Net =>
    conserving(backbone.create(layers, architecture, space), conserved, space);
  const nets = Array.from({ length: sharedWeights ? 1 : blocks }, () =>
    gated ? gatedPair(layers, [lagChannels(space), width], createNet) : createNet(),
  );
  return {
    space,
    parameters: layers.parameters,
    operator: combine(Array.from({ length: blocks }, (_, block) => nets[block % nets.length])),
    stateInput: (batch) => input({ channels: space.names.length, sites: nodesOf(space), batch }),
    lagInput: (batch) => lagInput(batch, contextChannels(space)),
    initialWeights: (random, gain) => layers.initialWeights(random, gain),
  };
}
