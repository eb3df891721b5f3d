import { addScaled, constant, transform } from '../engines/ops';
import { nodesOf, type Space } from '../data/space';
import type { Net } from './backbones/backbone';

/** Takes the mean over the grid out of some channels' rates, so that their means are conserved. */
export function conserving(net: Net, conserved: number[], space: Space): Net {
  if (conserved.length === 0) return net;
  const nodes = nodesOf(space);
  const average = { rows: 1, columns: nodes, values: new Float32Array(nodes).fill(1 / nodes) };
  const repeat = { rows: nodes, columns: 1, values: new Float32Array(nodes).fill(1) };
  const factors = space.names.map((_, channel) => (conserved.includes(channel) ? -1 : 0));
  const sites = factors.length > 1 ? nodes : 1;
  const scale = Float32Array.from(factors.flatMap((factor) => Array<number>(sites).fill(factor)));
  return (state, lag) => {
    const rate = net(state, lag);
    const means = transform(transform(rate, average), repeat);
    return addScaled(rate, means, constant({ ...rate, sites }, scale));
  };
}
