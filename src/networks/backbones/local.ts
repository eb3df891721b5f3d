import { nodesOf } from '../../data/space';
import type { Backbone } from './backbone';
import { stencilNet } from './neighbours';

/** As the CNN, but each node has weights of its own, so it need not behave like its neighbours. */
export const local: Backbone = {
  title: 'Locally connected',
  directions: [1],
  reads: ['stencil'],
  create: (layers, size, space) => stencilNet(layers, size, space, nodesOf(space)),
};
