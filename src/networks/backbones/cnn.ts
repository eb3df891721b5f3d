import type { Backbone } from './backbone';
import { betweenMirrors } from './mirrors';
import { stencilNet } from './neighbours';

/** A stencil into pointwise layers, with the same weights at every node. */
export const cnn: Backbone = {
  title: 'CNN',
  directions: [1, 2],
  reads: ['stencil'],
  create(layers, size, space) {
    const {
      sides: [nodes],
      mirrors,
    } = space;
    if (!mirrors) return stencilNet(layers, size, space, 1);
    const margin = Math.min(size.stencil >> 1, nodes - 1);
    const net = stencilNet(layers, size, { ...space, sides: [nodes + 2 * margin] }, 1, margin);
    return betweenMirrors(net, nodes, margin, mirrors);
  },
};
