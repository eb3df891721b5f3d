import { constant, join, patches, type Tensor } from '../../engines/ops';
import { nodesOf, type Space, strideAlong } from '../../data/space';
import { lagChannels } from '../context-code';
import { hiddenSizes, type Layers } from '../layers';
import type { BackboneSize, Net } from './backbone';

/** Each node's place along one side, for every node of the grid. */
export function nodesAlong(sides: number[], axis: number): number[] {
  const inner = strideAlong(sides, axis);
  return Array.from(
    { length: nodesOf({ sides }) },
    (_, site) => Math.floor(site / inner) % sides[axis],
  );
}

/** A channel for each wall, 1 on it and fading with distance, since the dynamics differ there. Walls lie `margin` nodes in. */
export function wallChannels({ sides, walls = [] }: Space, margin = 0): number[][] {
  const nearness = (distance: number): number => {
    const apart = 1 + Math.abs(distance - margin);
    return 1 / (apart * apart);
  };
  return sides.flatMap((side, axis) => {
    if (!walls[axis]) return [];
    const nodes = nodesAlong(sides, axis);
    return [nodes.map(nearness), nodes.map((node) => nearness(side - 1 - node))];
  });
}

function stencils(state: Tensor, size: number, { sides, walls }: Space): Tensor {
  return sides.reduce((x, nodes, axis) => {
    const inner = strideAlong(sides, axis);
    return patches(x, size, { nodes, inner, wraps: !walls?.[axis] });
  }, state);
}

/** A stencil of every channel into pointwise layers. The nodes share `groups` sets of weights. */
export function stencilNet(
  layers: Layers,
  size: BackboneSize,
  space: Space,
  groups: number,
  margin = 0,
): Net {
  const channels = space.names.length;
  const points = nodesOf({ sides: space.sides.map(() => size.stencil) });
  const walls = wallChannels(space, margin);
  const nearness = Float32Array.from(walls.flat());
  const perceptron = layers.perceptron(
    [channels * points + lagChannels(space) + walls.length, ...hiddenSizes(size), channels],
    groups,
  );
  return (state, lag) => {
    const edges =
      walls.length > 0 ? [constant({ ...state, channels: walls.length }, nearness)] : [];
    return perceptron(join(stencils(state, size.stencil, space), lag, ...edges));
  };
}
