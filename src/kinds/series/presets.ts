import { AUTO } from '../../numerics/domain';
import { LEAST_SQUARES, type Source } from '../../problems/source';

/** What trials choose, in the order in which links list it. */
// prettier-ignore
const OPEN = {
  hidden: AUTO, history: AUTO, drifting: 'auto', rollout: AUTO, stride: AUTO, tauLags: AUTO, steps: AUTO,
};

export type SeriesChoices = typeof OPEN;

// prettier-ignore
export const measurementsSource: Source = {
  title: 'Your measurements',
  presets: {
    setup: { width: 40, horizon: 10, tupleSource: 'data' },
    paper: { batch: 30, epochs: 3000 },
    fast: { steps: 3000, rate: 3e-3, batch: 32, q: 1, lambdaRamp: 0.3 },
    precise: {
      ...LEAST_SQUARES, steps: 300, batch: 32, checkedBursts: 8, lambda: 0.1, validation: 'fixed',
    },
    auto: { width: 24, depth: 2, metric: 'norm', rate: 0.025, gain: 1.5, batch: 16, q: 4, lambda: 0.1, lambdaRamp: 0.3, ...OPEN },
  },
};
