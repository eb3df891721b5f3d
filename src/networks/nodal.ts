import { join, reshape } from '../engines/ops';
import { type Backbone, sitesOf } from './backbone';
import { hiddenSizes } from './layers';

const BRANCHES = 5;
const ASSEMBLY_WIDTH = 16;

/** Parallel dense branches see the whole grid; one small network joins them, node by node. */
export const nodalNet: Backbone = (layers, size) => {
  const nodes = sitesOf(size);
  const branches = Array.from({ length: BRANCHES }, () =>
    layers.perceptron([nodes + 1, ...hiddenSizes(size), nodes]),
  );
  const assemble = layers.perceptron([BRANCHES, ASSEMBLY_WIDTH, 1]);
  return (state, signal) => {
    const whole = join(reshape(state, nodes), signal);
    return assemble(join(...branches.map((branch) => reshape(branch(whole), 1))));
  };
};
