import { AUTO } from '../../numerics/domain';
import type { Source } from '../../problems/source';
import type { RunSettings } from '../run-settings';

const title = 'Your fields';

// prettier-ignore
const SETUP = {
  backbone: 'cnn', blocks: 3, depth: 2, tupleSource: 'data', tupleSpread: 0.02, batch: 4, q: 1, lambda: 0.1,
  lambdaRamp: 0.3, checkedBursts: 2, orders: 'one', rate: 0.006, jitter: 0.001,
};

/** What trials choose, in the order in which links list it. */
// prettier-ignore
const OPEN = {
  backbone: 'auto' as RunSettings['backbone'], stencil: AUTO, modes: AUTO, trainingGrid: AUTO,
  conserved: 'auto', rollout: AUTO, tauLags: AUTO, steps: AUTO,
};

export type FieldChoices = typeof OPEN;

// prettier-ignore
export const measuredLines: Source = {
  title,
  grid: { directions: 1 },
  presets: {
    setup: { ...SETUP, width: 24, stencil: 9, modes: 8, horizon: 200, testRuns: 4, partitions: 16 },
    paper: { batch: 16, epochs: 1000 },
    fast: { steps: 3000 },
    precise: { steps: 12_000 },
    auto: OPEN,
  },
};

// prettier-ignore
export const measuredPlanes: Source = {
  title,
  grid: { directions: 2 },
  presets: {
    setup: { ...SETUP, width: 16, stencil: 5, modes: 4, horizon: 40, testRuns: 2, partitions: 4 },
    paper: { batch: 8, epochs: 200 },
    fast: { steps: 1000 },
    precise: { steps: 4000 },
    auto: OPEN,
  },
};
