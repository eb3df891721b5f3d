import { join } from '../engines/ops';
import type { Backbone } from './backbone';
import { hiddenSizes } from './layers';

/** The fully connected network, for ODEs and for PDEs in modal space. */
export const denseNet: Backbone = (layers, size) => {
  const perceptron = layers.perceptron([size.channels + 1, ...hiddenSizes(size), size.channels]);
  return (state, signal) => perceptron(join(state, signal));
};
