import { addScaled, constant, type Tensor } from '../engines/ops';
import type { Net } from '../networks/backbones/backbone';
import { CONTEXT_MOMENTS, type Lag, type Operator, withContext } from '../networks/blocks';
import type { Stepping } from '../networks/latent/network';
import { burstEstimator } from '../training/bursts/estimator';
import { dataLoss } from '../training/bursts/losses';
import type { Setup, Timing } from '../training/setup';
import { windowEstimator } from '../training/windows/estimator';
import { rolloutLoss } from '../training/windows/losses';
import type { Method } from './method';

/** The lag's factor is a sixth of the step h, of which every weight below is a whole multiple. */
const SIXTHS = 6;
const STAGES = 4;

function filled(shape: Tensor, value: number): Tensor {
  return constant(shape, Float32Array.of(value));
}

/** The context at a part of the lag, from the parabola through its start, middle and end. */
function contextAt({ factor, context }: Lag, part: number): Tensor | undefined {
  if (context.length === 0 || CONTEXT_MOMENTS.includes(part))
    return context[CONTEXT_MOMENTS.indexOf(part)];
  const weights = [part * (2 * part - 3), 4 * part * (1 - part), part * (2 * part - 1)];
  return context.reduce(
    (sum, each, i) => addScaled(sum, each, filled(factor, weights[i])),
    context[0],
  );
}

/** Classical Runge–Kutta steps along the sum of the nets, none of which is told the lag. */
export function rungeKutta(nets: Net[], substeps = 1): Operator {
  return (u, lag) => {
    const sixth = lag.factor;
    const [none, third, half, whole] = [0, 2, 3, SIXTHS].map((count) =>
      addScaled(sixth, sixth, filled(sixth, count - 1)),
    );
    const slopesAt = (state: Tensor, step: number): Tensor[] => {
      const context = contextAt(lag, step / substeps);
      return nets.map((net) => net(state, withContext(none, context)));
    };
    const along = (from: Tensor, slopes: Tensor[], time: Tensor): Tensor =>
      slopes.reduce((state, slope) => addScaled(state, slope, time), from);

    for (let step = 0; step < substeps; step++) {
      const k1 = slopesAt(u, step);
      const k2 = slopesAt(along(u, k1, half), step + 0.5);
      const k3 = slopesAt(along(u, k2, half), step + 0.5);
      const k4 = slopesAt(along(u, k3, whole), step + 1);
      u = along(along(u, [...k1, ...k4], sixth), [...k2, ...k3], third);
    }
    return u;
  };
}

/** The set-up whose lag factor `rungeKutta` expects. */
export function inSixths(setup: Setup): Setup {
  const timings = setup.timings.map((timing): Timing => ({
    ...timing,
    block: 'osg',
    tau: SIXTHS * setup.training.substeps * timing.tau,
  }));
  return { ...setup, timings };
}

function steppingOf({ training }: Setup): Required<Pick<Stepping, 'combine'>> {
  return { combine: (nets) => rungeKutta(nets, training.substeps) };
}

/**
 * The same network, from the same initial weights, as a vector field, and fitted to each
 * measured step alone. It keeps the semigroup law as well as its integrator does.
 */
export const neuralOde: Method = {
  title: 'Neural ODE',
  gist: 'learns the arrows, and follows them',
  help: 'A neural ODE takes the same network f as a rate of change, and steps it by Runge–Kutta: four passes for each substep.',
  tex: 'L_{\\text{ODE}} = \\ell(u_{i+1}, \\operatorname{RK4}_{\\Delta}[f]\\, u_i)',
  line: { light: '#b03a9a', dark: '#ec8fda', dashes: [4, 1.5, 1, 1.5] },
  isNetwork: true,
  passes: ({ substeps }) => STAGES * substeps,
  owns: ['substeps'],
  create: (setup) => burstEstimator(inSixths(setup), dataLoss, steppingOf(setup)),
  onWindows: (setup, windows) =>
    windowEstimator(inSixths(setup), windows, rolloutLoss, {
      ...steppingOf(setup),
      isVectorField: true,
    }),
};
