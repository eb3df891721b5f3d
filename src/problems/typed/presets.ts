import { LEAST_SQUARES, ownSettings, type Source } from '../source';

// prettier-ignore
export const typedEquations: Source = {
  title: 'Your equations',
  presets: {
    setup: { bursts: 500, blocks: 2, width: 40, horizon: 100 },
    paper: { batch: 30, epochs: 10_000 },
    fast: { steps: 6000, rate: 5e-3, batch: 32, q: 1, lambdaRamp: 0.3 },
    precise: {
      ...LEAST_SQUARES, steps: 1000, batch: 64, checkedBursts: 16, lambda: 0.01,
      tuning: ownSettings({ lisg: 'routed-bursts=8', 'neural-ode': 'batch=16 blocks=1 depth=2 substeps=2' }),
    },
  },
};

// prettier-ignore
export const typedPdes: Source = {
  title: typedEquations.title,
  grid: { directions: 1, largest: 1024 },
  presets: {
    setup: {
      bursts: 10_000, snapshots: 102, backbone: 'cnn', blocks: 3, depth: 2, width: 24, stencil: 9, modes: 8,
      tupleSource: 'data', tupleSpread: 0.02, q: 1, lambda: 0.1, lambdaRamp: 0.3, checkedBursts: 2, orders: 'one',
      horizon: 100, testRuns: 10, partitions: 16,
    },
    paper: { batch: 30, epochs: 1000 },
    fast: { steps: 16_000, rate: 6e-3, batch: 4, rollout: 4, jitter: 0.003 },
    precise: { steps: 40_000, rate: 6e-3, batch: 8, rollout: 4, jitter: 0.002 },
  },
};

/** The CNN reflects a field at its ends, so a small one is enough. A wave must keep its phase, so jitter is slight. */
// prettier-ignore
export const typedPdesWithEnds: Source = {
  ...typedPdes,
  presets: {
    ...typedPdes.presets,
    setup: { ...typedPdes.presets.setup, bursts: 6000, blocks: 1, depth: 1, width: 20, gain: 0.3 },
    fast: { steps: 18_000, rate: 0.01, batch: 4, rollout: 4, jitter: 0.001 },
    precise: { depth: 2, steps: 40_000, rate: 0.01, batch: 8, rollout: 4, jitter: 0.001 },
  },
};
