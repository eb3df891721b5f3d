import { input, type Parameter, type Tensor } from '../engines/ops';
import { type BackboneName, type Experiment, isOnGrid } from '../experiment/experiment';
import type { Random } from '../numerics/random';
import { type Backbone, sitesOf, type StateShape } from './backbone';
import { periodicCnn } from './cnn';
import { denseNet } from './dense';
import { fourierOperator } from './fno';
import { Layers } from './layers';
import { locallyConnected } from './local';
import { nodalNet } from './nodal';
import { type Operator, stackBlocks } from './osg';

const BACKBONES: Record<BackboneName, Backbone> = {
  dense: denseNet,
  nodal: nodalNet,
  cnn: periodicCnn,
  local: locallyConnected,
  fno: fourierOperator,
};

/** An architecture. Its weights live in an engine's session. */
export interface Network {
  parameters: readonly Parameter[];
  operator: Operator;
  stateInput(batch: number): Tensor;
  initialWeights(random: Random): Float32Array;
}

function stateShapeOf(experiment: Experiment, dimension: number): StateShape {
  if (!isOnGrid(experiment)) return { channels: dimension, sides: [] };
  const { grid } = experiment;
  return { channels: 1, sides: dimension === grid ? [grid] : [grid, grid] };
}

export function buildNetwork(experiment: Experiment, dimension: number): Network {
  const { backbone, blocks, sharedWeights, depth, width, stencil, modes } = experiment;
  const shape = stateShapeOf(experiment, dimension);
  const layers = new Layers();
  const nets = Array.from({ length: sharedWeights ? 1 : blocks }, () =>
    BACKBONES[backbone](layers, { ...shape, depth, width, stencil, modes }),
  );
  return {
    parameters: layers.parameters,
    operator: stackBlocks(Array.from({ length: blocks }, (_, block) => nets[block % nets.length])),
    stateInput: (batch) => input({ channels: shape.channels, sites: sitesOf(shape), batch }),
    initialWeights: (random) => layers.initialWeights(random, experiment.gain),
  };
}
