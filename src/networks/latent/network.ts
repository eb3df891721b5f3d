import { sizeOf } from '../../engines/graph';
import {
  addScaled,
  constant,
  dense,
  input,
  join,
  type Layer,
  type Parameter,
  type Tensor,
} from '../../engines/ops';
import type { Random } from '../../numerics/random';
import type { Net } from '../backbones/backbone';
import { type Operator, stackBlocks } from '../blocks';
import { gatedPair } from '../gated';
import { hiddenSizes, Layers } from '../layers';
import type { Architecture } from '../network';
import type { LatentLayout } from './layout';

/** z₀ = levels + gate · encoder(features). The levels are those of drifting states, or with a gate of 0 the whole start. */
export interface HistoryInput {
  features: Tensor;
  levels: Tensor;
  gate: Tensor;
}

/** z₀ = encoder(the last rows), and z ↦ z + Δ/τ · net(z, s, inputs). Each is a linear map beside a perceptron. */
export interface LatentNetwork {
  layout: LatentLayout;
  parameters: readonly Parameter[];
  historyInput(batch: number): HistoryInput;
  encode(history: HistoryInput): Tensor;
  operator: Operator;
  /** The linear maps. A block's rate is x · `rate` + s · x · `bend`, where x joins z, s and the inputs. */
  linear: { encoder: Layer; blocks: { rate: Layer; bend: Layer }[] };
  /** The weights of the perceptrons' output layers. */
  lastLayers: readonly Parameter[];
  initialWeights(random: Random, gain: number): Float32Array;
}

/** How a method makes an operator of nets. */
export interface Stepping {
  /** By default the nets are stacked as OSG blocks. */
  combine?(nets: Net[]): Operator;
  /** Whether the nets are a vector field, and so are not told the lag. */
  isVectorField?: boolean;
  /** Whether there are no perceptrons. */
  isLinear?: boolean;
}

/** The perceptrons' outputs start near zero, so that training starts from the linear model. */
const LAST_LAYER_GAIN = 0.01;

/** A tensor of this shape, with `valueAt(channel)` in every sample. */
export function filledWith(shape: Tensor, valueAt: (channel: number) => number): Tensor {
  return constant(
    shape,
    Float32Array.from({ length: shape.channels }, (_, i) => valueAt(i)),
  );
}

/** x times `mask`, number by number. */
export function masked(x: Tensor, mask: Tensor): Tensor {
  return addScaled(
    filledWith(x, () => 0),
    x,
    mask,
  );
}

export function buildLatentNetwork(
  architecture: Architecture,
  layout: LatentLayout,
  { combine = stackBlocks, isVectorField, isLinear }: Stepping,
): LatentNetwork {
  const { blocks, sharedWeights, gated, width } = architecture;
  const { size, features, drifting } = layout;
  const layers = new Layers();
  const lastLayers: Parameter[] = [];
  const perceptron = (inputs: number, hidden: number[]): ((x: Tensor) => Tensor) => {
    const apply = layers.perceptron([inputs, ...hidden, size]);
    lastLayers.push(layers.parameters.at(-2)!);
    return apply;
  };

  const encoder = layers.layer(features, size);
  const curvedEncoder = isLinear ? undefined : perceptron(features, [width]);
  const contextSize = 1 + 2 * layout.inputs;
  const curvedNet = (): Net => perceptron(size + contextSize, hiddenSizes(architecture));
  const parts = Array.from({ length: sharedWeights ? 1 : blocks }, () => ({
    rate: layers.layer(size + contextSize, size),
    bend: layers.layer(size + contextSize, size),
    curved: isLinear
      ? undefined
      : gated
        ? gatedPair(layers, [contextSize, width], curvedNet)
        : curvedNet(),
  }));

  const visible = (z: Tensor): Tensor =>
    drifting.length === 0
      ? z
      : masked(
          z,
          filledWith(z, (i) => Number(!drifting.includes(i))),
        );
  const netOf =
    ({ rate, bend, curved }: (typeof parts)[number], scaledLag: Tensor): Net =>
    (z, context) => {
      const x = join(visible(z), context);
      const plain = dense(x, rate, { plus: curved?.(x, context) });
      return isVectorField ? plain : addScaled(plain, dense(x, bend), scaledLag);
    };

  return {
    layout,
    parameters: layers.parameters,
    historyInput: (batch) => ({
      features: input({ channels: features, sites: 1, batch }),
      levels: input({ channels: size, sites: 1, batch }),
      gate: input({ channels: 1, sites: 1, batch }),
    }),
    encode({ features, levels, gate }) {
      const z = dense(features, encoder, { plus: curvedEncoder?.(features) });
      return addScaled(levels, z, gate);
    },
    operator: (z, lag) =>
      combine(Array.from({ length: blocks }, (_, i) => netOf(parts[i % parts.length], lag.scaled)))(
        z,
        lag,
      ),
    linear: { encoder, blocks: parts },
    lastLayers,
    initialWeights(random, gain) {
      const weights = layers.initialWeights(random, gain);
      for (const layer of lastLayers)
        for (let i = 0; i < sizeOf(layer); i++) weights[layer.offset + i] *= LAST_LAYER_GAIN;
      return weights;
    },
  };
}
