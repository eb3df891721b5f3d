import type { Tensor } from '../engines/ops';
import type { Layers } from './layers';

/** The network inside a block: from a state and its lag's signal to a rate of change. */
export type Net = (state: Tensor, signal: Tensor) => Tensor;

/** A state is `channels` numbers, or one channel on a periodic grid with these sides. */
export interface StateShape {
  channels: number;
  sides: number[];
}

export interface BackboneSize extends StateShape {
  depth: number;
  width: number;
  stencil: number;
  modes: number;
}

export type Backbone = (layers: Layers, size: BackboneSize) => Net;

export function sitesOf({ sides }: StateShape): number {
  return sides.reduce((product, side) => product * side, 1);
}
