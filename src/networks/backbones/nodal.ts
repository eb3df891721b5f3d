import { join, reshape } from '../../engines/ops';
import { dimensionOf } from '../../data/space';
import { lagChannels } from '../context-code';
import { hiddenSizes } from '../layers';
import type { Backbone } from './backbone';

const BRANCHES = 5;
const ASSEMBLY_WIDTH = 16;

/** Parallel dense branches see the whole grid; one small network joins them, node by node. */
export const nodal: Backbone = {
  title: 'Nodal network',
  directions: [1],
  create(layers, size, space) {
    const [channels, numbers] = [space.names.length, dimensionOf(space)];
    const branches = Array.from({ length: BRANCHES }, () =>
      layers.perceptron([numbers + lagChannels(space), ...hiddenSizes(size), numbers]),
    );
    const assemble = layers.perceptron([BRANCHES * channels, ASSEMBLY_WIDTH, channels]);
    return (state, lag) => {
      const whole = join(reshape(state, numbers), lag);
      return assemble(join(...branches.map((branch) => reshape(branch(whole), channels))));
    };
  },
};
