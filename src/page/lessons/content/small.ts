import { OPENING } from '../../state/opening';
import type { Step } from '../step';

/** A race that is over in a second or two. It names its settings, so no preset can shift its point. */
// prettier-ignore
export const SPIRAL = {
  system: 'attractor', engine: 'wasm', bursts: 25, lagMin: 0.05, lagMax: 0.15, noise: 0,
  block: 'osg', blocks: 1, depth: 3, width: 24, tau: 0.2, gain: 0.5,
  metric: 'norm', optimiser: 'soap', rate: 0.01, batch: 25, steps: 2000,
  lambda: 0.5, q: 1, lambdaRamp: 0, tuples: 'fresh', tupleSource: 'domain',
  horizon: 100, testRuns: 20, partitions: 20,
} satisfies Step['settings'];

/** The opening race, trained for longer, so that least squares leaves nothing to luck. */
export const GLIMPSES = { ...OPENING, steps: 300, partitions: 100 };

export const THREE_SEEDS = {
  setting: 'seed',
  options: [1, 2, 3].map((seed) => [`Seed ${seed}`, seed]),
} satisfies Step['choices'];
