import { fullyObserved } from '../../dynamics/dynamics';
import type * as Ways from '../../identification/identify';
import { InputError } from '../../numerics/input-error';
import type { Estimator } from '../../training/estimator';
import type { Setup } from '../../training/setup';
import type { Method } from '../method';

const STEPS = 100;
const SIMULATED_FIELDS =
  'Equations are fitted to, and found in, measured fields and not simulated ones.';

/** A search for equations, as training: each step is a hundredth of it. */
function searching(setup: Setup, way: keyof typeof Ways): Estimator {
  return {
    steps: STEPS,
    needs: async () => [],
    start: async (dataset) =>
      (await import('./learner')).searchLearners(way, dataset, setup, STEPS),
    async load([{ identification }]) {
      const { space } = setup.problem;
      // Until the search has ended there are no equations, and nothing changes.
      if (!identification) return fullyObserved(space, async (z) => z);
      return (await import('../../identification/dynamics')).dynamicsOf(identification, space);
    },
    async toCode([{ identification, seen }], { language }) {
      if (!identification) throw new InputError('The search was stopped before it had equations.');
      const { equationsToCode } = await import('../../identification/code');
      return equationsToCode(identification, setup.problem.space, seen.typicalLag, language);
    },
    faultIn: ({ weights }) =>
      weights.length > 0 ? 'it has weights, and equations have none' : undefined,
  };
}

export const fitted: Method = {
  title: 'Fitted',
  gist: 'fits the constants of your equations',
  help: 'Your own equations, with their constants fitted by least squares. On a typed system they are its own, with their values forgotten.',
  tex: '\\min_{p,\\,u_0} \\sum_i \\lVert u(t_i; p, u_0) - u_i \\rVert^2',
  line: { light: '#6a3fc8', dark: '#b9a0ff', dashes: [5, 2, 1, 2] },
  reads: ['modelEquations', 'free', 'observe', 'log', 'weights'],
  objection({ equations, modelEquations, isSimulatedField }) {
    if (isSimulatedField) return SIMULATED_FIELDS;
    return equations || modelEquations ? undefined : 'Fitting needs equations to fit.';
  },
  create: (setup) => searching(setup, 'fit'),
  describeModel: 'The model is your equations, with fitted constants.',
};

/** After SINDy (Brunton, Proctor and Kutz, 2016), with integrals in the place of derivatives, and judged by simulation. */
export const sparse: Method = {
  title: 'Sparse',
  gist: 'finds equations of a few terms',
  help: 'Searches sums of a few simple terms for the equations whose solution best follows the data.',
  tex: '\\dot u = \\sum_{k \\in \\text{few}} c_k\\,\\theta_k(u)',
  line: { light: '#c0282f', dark: '#ff8f8f', dashes: [3, 2, 1, 2] },
  reads: ['terms', 'log', 'weights'],
  objection: ({ isSimulatedField }) => (isSimulatedField ? SIMULATED_FIELDS : undefined),
  create: (setup) => searching(setup, 'discover'),
  describeModel: 'The model is the equations that were found.',
};
