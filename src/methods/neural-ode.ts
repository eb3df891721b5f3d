import { addScaled, constant, type Tensor } from '../engines/ops';
import type { Net } from '../networks/backbones/backbone';
import { type Operator, withContext } from '../networks/blocks';
import { burstEstimator } from '../training/bursts/estimator';
import { dataLoss } from '../training/bursts/losses';
import type { Setup, Timing } from '../training/setup';
import { windowEstimator } from '../training/windows/estimator';
import { rolloutLoss } from '../training/windows/losses';
import type { Method } from './method';

/** The lag's factor is a sixth of the step h, of which every weight below is a whole multiple. */
const SIXTHS = 6;

/** One classical Runge–Kutta step along the sum of the nets, none of which is told the lag. */
export function rungeKutta(nets: Net[]): Operator {
  return (u, { factor: sixth, context: [start, middle, end] }) => {
    const sixths = (count: number): Tensor =>
      addScaled(sixth, sixth, constant(sixth, Float32Array.of(count - 1)));
    const [none, third, half, whole] = [0, 2, 3, SIXTHS].map(sixths);
    const slopesAt = (state: Tensor, context?: Tensor): Tensor[] =>
      nets.map((net) => net(state, withContext(none, context)));
    const along = (from: Tensor, slopes: Tensor[], time: Tensor): Tensor =>
      slopes.reduce((state, slope) => addScaled(state, slope, time), from);

    const k1 = slopesAt(u, start);
    const k2 = slopesAt(along(u, k1, half), middle);
    const k3 = slopesAt(along(u, k2, half), middle);
    const k4 = slopesAt(along(u, k3, whole), end);
    return along(along(u, [...k1, ...k4], sixth), [...k2, ...k3], third);
  };
}

/** The set-up whose lag factor `rungeKutta` expects. */
export function inSixths(setup: Setup): Setup {
  const timings = setup.timings.map((timing): Timing => ({
    ...timing,
    block: 'osg',
    tau: SIXTHS * timing.tau,
  }));
  return { ...setup, timings };
}

/**
 * The same network, from the same initial weights, as a vector field, and fitted to each
 * measured step alone. It keeps the semigroup law as well as its integrator does.
 */
export const neuralOde: Method = {
  title: 'Neural ODE',
  gist: 'learns the arrows, and follows them',
  help: 'A neural ODE takes the same network f as a rate of change, and steps it by Runge–Kutta: four passes for each step.',
  tex: 'L_{\\text{ODE}} = \\ell(u_{i+1}, \\operatorname{RK4}_{\\Delta}[f]\\, u_i)',
  line: { light: '#b03a9a', dark: '#ec8fda', dashes: [4, 1.5, 1, 1.5] },
  isNetwork: true,
  passes: 4,
  create: (setup) => burstEstimator(inSixths(setup), dataLoss, { combine: rungeKutta }),
  onWindows: (setup, windows) =>
    windowEstimator(inSixths(setup), windows, rolloutLoss, {
      combine: rungeKutta,
      isVectorField: true,
    }),
};
