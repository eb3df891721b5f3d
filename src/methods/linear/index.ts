import { dimensionOf } from '../../data/space';
import { codingFor } from '../../training/coding';
import { type Estimator, sizeFault } from '../../training/estimator';
import type { Setup } from '../../training/setup';
import { windowEstimator } from '../../training/windows/estimator';
import { rolloutLoss } from '../../training/windows/losses';
import type { Method } from '../method';
import { MOST_RANK, rankOf, weightCount } from './dmd-weights';

/** Dynamic mode decomposition (Schmid, 2010): the linear forecast that a model of fields has to beat. */
function dmd(setup: Setup): Estimator {
  const { space } = setup.problem;
  const dimension = dimensionOf(space);
  return {
    steps: 1,
    needs: async () => [],
    start: async ({ training: [set] }) => [
      (await import('./dmd')).fitDmd(set, codingFor(setup, set, setup.timings[0])),
    ],
    load: async ([stage]) => (await import('./dmd')).loadDmd(stage, space),
    toCode: async ([stage], { language }) =>
      (await import('./dmd-code')).dmdToCode(stage, space, language),
    faultIn(stage) {
      const rank = rankOf(dimension, stage.weights.length) ?? MOST_RANK;
      return sizeFault(stage, weightCount(dimension, rank), space.names.length);
    },
  };
}

/** On a series it is the latent network without its perceptrons, and on fields a DMD. */
export const linear: Method = {
  title: 'Linear',
  gist: 'has no network at all',
  help: 'A linear model with hidden states and inputs, fitted to the same windows of your measurements. For fields it is a dynamic mode decomposition (DMD).',
  tex: 'z \\mapsto z + \\Delta\\,(A z + B u + c)',
  line: { light: '#7a6200', dark: '#d9c35c', dashes: [7, 2] },
  objection: ({ recipe }) =>
    recipe === 'auto' ? undefined : 'The linear model is for measurements, under the auto recipe.',
  create: dmd,
  describeModel:
    'The model is a dynamic mode decomposition (DMD): a linear flow of the main modes of the snapshots.',
  onWindows: (setup, windows) => windowEstimator(setup, windows, rolloutLoss, { isLinear: true }),
  trialBudget: { trialSteps: 60, steps: 600, hidden: [1, 2, 4, 8], rounds: 1 },
};
