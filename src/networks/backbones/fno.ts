import { constant, dense, join, type Tensor } from '../../engines/ops';
import { cos, sin } from '../../numerics/elementary';
import type { Space } from '../../data/space';
import { lagChannels } from '../context-code';
import type { Layers } from '../layers';
import type { Backbone, BackboneSize, Net } from './backbone';
import { timesI, truncatedFourier } from './fourier';
import { nodesAlong, wallChannels } from './neighbours';

/** The sine and cosine of each coordinate, as channels: a force may depend on place. */
function positions(sides: number[]): number[][] {
  return sides.flatMap((side, axis) => {
    const angles = nodesAlong(sides, axis).map((node) => (2 * Math.PI * node) / side);
    return [angles.map(sin), angles.map(cos)];
  });
}

function create(layers: Layers, size: BackboneSize, space: Space): Net {
  const { width, depth, modes, transforms } = size;
  const { sides, names } = space;
  const fourier = truncatedFourier(sides, modes, transforms === 'folded');
  const places = [...positions(sides), ...wallChannels(space)];
  const place = Float32Array.from(places.flat());
  const lift = layers.layer(names.length + lagChannels(space) + places.length, width);
  const stages = Array.from({ length: depth }, () => ({
    // (A + iB) z = A z + B (i z): a complex matrix for each wave is a real one, twice as tall.
    spectral: layers.layer(2 * width, width, { groups: fourier.waves, bias: false }),
    pointwise: layers.layer(width, width),
  }));
  const project = layers.perceptron([width, 2 * width, names.length]);

  return (state, lag) => {
    const where = constant({ ...state, channels: places.length }, place);
    let h: Tensor = dense(join(state, lag, where), lift);
    for (const [index, { spectral, pointwise }] of stages.entries()) {
      const spectrum = fourier.forward(h);
      const plus = fourier.inverse(dense(join(spectrum, timesI(spectrum)), spectral));
      h = dense(h, pointwise, { plus, gelu: index < depth - 1 });
    }
    return project(h);
  };
}

export const fno: Backbone = {
  title: 'Fourier neural operator',
  directions: [1, 2],
  reads: ['modes', 'transforms'],
  fitsAnyGrid: true,
  create,
};
