import { join, patches } from '../engines/ops';
import type { Backbone } from './backbone';
import { hiddenSizes } from './layers';

/** A periodic stencil into pointwise layers, with the same weights at every node. */
export const periodicCnn: Backbone = (layers, size) => {
  const perceptron = layers.perceptron([size.stencil + 1, ...hiddenSizes(size), 1]);
  return (state, signal) => perceptron(join(patches(state, size.stencil), signal));
};
