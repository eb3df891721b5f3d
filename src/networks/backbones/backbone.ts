import type { Tensor } from '../../engines/ops';
import type { Space } from '../../data/space';
import type { Layers } from '../layers';

/** The network inside a block: from a state and its scaled lag, with any context, to a rate of change. */
export type Net = (state: Tensor, lag: Tensor) => Tensor;

export interface BackboneSize {
  depth: number;
  width: number;
  stencil: number;
  modes: number;
  transforms: 'plain' | 'folded';
}

export interface Backbone {
  title: string;
  /** The grids that it takes, by their number of axes; 0 is none. */
  directions: number[];
  /** The sizes that it reads, besides depth and width. */
  reads?: (keyof BackboneSize)[];
  /** Whether its weights mean the same on a finer grid. */
  fitsAnyGrid?: boolean;
  create(layers: Layers, size: BackboneSize, space: Space): Net;
}
