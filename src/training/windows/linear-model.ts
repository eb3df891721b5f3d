import type { Numbers } from '../../engines/engine';
import { sizeOf } from '../../engines/graph';
import type { Layer, Parameter } from '../../engines/ops';
import type { LatentNetwork } from '../../networks/latent/network';
import type { LinearMap } from '../../numerics/linalg/least-squares';
import type { WindowTask } from './task';

/** The linear maps of a latent network, copied out of its flat weights. */
export interface LinearModel {
  encoder: LinearMap;
  blocks: { rate: LinearMap; bend: LinearMap }[];
}

export function linearModelIn({ linear }: LatentNetwork, weights: Numbers): LinearModel {
  const row = (first: number, { columns }: Parameter): Float64Array =>
    Float64Array.from(weights.subarray(first, first + columns));
  const mapOf = ({ weights: matrix, bias }: Layer): LinearMap => ({
    weights: Array.from({ length: matrix.rows }, (_, i) =>
      row(matrix.offset + i * matrix.columns, matrix),
    ),
    bias: row(bias!.offset, matrix),
  });
  return {
    encoder: mapOf(linear.encoder),
    blocks: linear.blocks.map(({ rate, bend }) => ({ rate: mapOf(rate), bend: mapOf(bend) })),
  };
}

/** Sets the network's linear maps. If they are trained already, the perceptrons' outputs start at zero. */
export function placeLinearModel(
  { network, windows }: WindowTask,
  model: LinearModel,
  weights: Float32Array,
): void {
  const place = (layer: Layer, map: LinearMap): void => {
    weights.set(
      map.weights.flatMap((row) => [...row]),
      layer.weights.offset,
    );
    weights.set(map.bias, layer.bias!.offset);
  };
  place(network.linear.encoder, model.encoder);
  network.linear.blocks.forEach(({ rate, bend }, i) => {
    place(rate, model.blocks[i].rate);
    place(bend, model.blocks[i].bend);
  });
  if (windows.linearSteps > 0)
    for (const layer of network.lastLayers)
      weights.fill(0, layer.offset, layer.offset + sizeOf(layer));
}

export function perceptronWeights({ parameters, linear }: LatentNetwork): Parameter[] {
  const layers = [linear.encoder, ...linear.blocks.flatMap(({ rate, bend }) => [rate, bend])];
  return parameters.filter(
    (each) => !layers.some(({ weights, bias }) => each === weights || each === bias),
  );
}
