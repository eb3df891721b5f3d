import { join, patches } from '../engines/ops';
import { type Backbone, sitesOf } from './backbone';
import { hiddenSizes } from './layers';

/** As the CNN, but each node has weights of its own, so it need not behave like its neighbours. */
export const locallyConnected: Backbone = (layers, size) => {
  const perceptron = layers.perceptron([size.stencil + 1, ...hiddenSizes(size), 1], sitesOf(size));
  return (state, signal) => perceptron(join(patches(state, size.stencil), signal));
};
