import { AUTO } from '../../numerics/domain';
import { LEAST_SQUARES, type Source } from '../../problems/source';
import type { RunSettings } from '../run-settings';

/** What trials choose, in the order in which links list it. */
// prettier-ignore
const OPEN = {
  hidden: AUTO, history: AUTO, drifting: 'auto', rollout: AUTO, stride: AUTO, tauLags: AUTO, steps: AUTO,
  inputHold: 'auto' as RunSettings['inputHold'], inputDelay: AUTO, evolution: 'auto' as RunSettings['evolution'], decay: AUTO,
};

/** The choices that take the data as it stands. */
export const PLAIN = { inputHold: 'line', inputDelay: 0, evolution: 'flow', decay: 0 } as const;

/** How long a linear model trains. Links depend on these. */
export const LINEAR_STEPS = { quick: 200, normal: 400, high: 1200 };

export type SeriesChoices = typeof OPEN;

export const CHOICE_KEYS = Object.keys(OPEN) as (keyof SeriesChoices)[];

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
    auto: { width: 24, depth: 2, metric: 'norm', rate: 0.025, gain: 1.5, batch: 16, q: 4, lambda: 0.1, lambdaRamp: 0.3, linearStart: 'trained', ...OPEN },
  },
};
