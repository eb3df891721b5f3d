import { EXAMPLES } from '../equations/examples';
import { suggestSettings } from '../equations/suggest-settings';
import { CATALOGUE } from './catalogue';
import { type Experiment, isBuiltIn, LOSSES, type Recipe } from './experiment';

type Settings = Partial<Experiment>;

// prettier-ignore
const DEFAULTS: Omit<Experiment, 'system' | 'recipe' | 'constants'> = {
  loss: [...LOSSES],
  lambda: 1, q: 5, lambdaRamp: 0, tuples: 'fresh', tupleSource: 'domain', tupleSpread: 0.1,
  bursts: 1000, lagMin: 0.05, lagMax: 0.15, lagScale: 'linear', noise: 0, seed: 1,
  grid: 64, snapshots: 3, spinUp: 0, longBursts: 200, longLagMin: 5, longLagMax: 15,
  backbone: 'dense', block: 'osg', blocks: 1, sharedWeights: false, depth: 3, width: 60,
  stencil: 9, modes: 12, normalise: true, tau: 1, longTau: 100, longBalance: false, tauLags: 10,
  metric: 'norm', optimiser: 'soap', rate: 3e-3, schedule: 'cosine', gain: 1, batch: 32, steps: 8000,
  validation: 'none', engine: 'auto',
  horizon: 200, testRuns: 100, partitions: 100,
  equations: '', data: '', time: '', state: '', trajectory: '',
  decimal: '', dateOrder: '', encoding: '', delimiter: '', sheet: '', delays: 1,
};

// prettier-ignore
const PAPER_TRAINING: Settings = {
  metric: 'squared', optimiser: 'adam', rate: 1e-3, schedule: 'cyclic', tuples: 'fixed', validation: 'dynamic',
};

interface Preset {
  /** The paper's data, network and λ. */
  setup: Settings;
  paper: Settings & { batch: number; epochs: number };
  fast: Settings;
}

// prettier-ignore
const PRESETS: Record<Experiment['system'], Preset> = {
  linear: {
    setup: { bursts: 10, width: 30, horizon: 20 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 8000, rate: 1e-3, batch: 10, q: 3, gain: 0.3, tau: 0.05 },
  },
  attractor: {
    setup: { bursts: 50, lambda: 2 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 12_000, rate: 3e-3, batch: 25, q: 1, lambda: 0.5, gain: 0.5, tau: 0.2 },
  },
  pendulum: {
    setup: { bursts: 100 },
    paper: { batch: 5, epochs: 100_000 },
    fast: { steps: 10_000, rate: 5e-3, batch: 25, q: 1, gain: 2.5 },
  },
  robertson: {
    setup: { bursts: 500, lagMin: 1.26e-5, lagMax: 1.26, lagScale: 'log', horizon: 9999, testRuns: 1 },
    paper: { batch: 5, epochs: 100_000 },
    fast: {
      steps: 30_000, rate: 3e-3, batch: 20, q: 1, lambda: 0.2, block: 'saturating', tau: 1e-3, longBalance: true,
    },
  },
  glycolytic: {
    setup: { bursts: 4000, blocks: 4, width: 40, horizon: 50 },
    paper: { batch: 90, epochs: 100_000 },
    fast: { steps: 15_000, rate: 8e-3, batch: 120, q: 1, lambda: 0.2, gain: 1.6, tau: 0.5 },
  },
  advection: {
    setup: { bursts: 1000, blocks: 4, width: 20 },
    paper: { batch: 30, epochs: 10_000 },
    fast: { steps: 14_000, rate: 1e-2, batch: 32, q: 1, gain: 0.5, tau: 0.1 },
  },
  'viscous-burgers': {
    setup: { bursts: 2000, lagMin: 0.025, lagMax: 0.075, blocks: 4, width: 30, lambda: 2, horizon: 80 },
    paper: { batch: 90, epochs: 20_000 },
    fast: { steps: 12_000, rate: 1.2e-2, batch: 60, q: 1, lambda: 0.5, tau: 0.2 },
  },
  'convection-diffusion': {
    setup: { bursts: 2000, blocks: 3, width: 40, lambda: 2, horizon: 30 },
    paper: { batch: 90, epochs: 500 },
    fast: { steps: 3000, rate: 5e-3, batch: 32, q: 1, gain: 0.5, tau: 0.15 },
  },
  'inviscid-burgers': {
    setup: { bursts: 6400, snapshots: 10, backbone: 'nodal', width: 64, depth: 1, lambda: 2, horizon: 20 },
    paper: { batch: 90, epochs: 5000 },
    fast: { backbone: 'cnn', blocks: 3, depth: 3, width: 24, steps: 3000, rate: 3e-3, batch: 8, q: 1, lambda: 0.5 },
  },
  'navier-stokes': {
    setup: {
      bursts: 4900, snapshots: 51, spinUp: 59, lagMin: 0.5, lagMax: 1.5, horizon: 100,
      backbone: 'fno', depth: 4, width: 20, lambda: 0.5, q: 1, tupleSource: 'data', tupleSpread: 0.5,
    },
    paper: { batch: 20, epochs: 1000 },
    fast: {
      grid: 32, depth: 3, width: 12, modes: 6, tau: 4, steps: 14_000, rate: 1e-2, batch: 4, lambda: 0.25,
      testRuns: 20, partitions: 20,
    },
  },
  equations: {
    setup: { bursts: 500, blocks: 2, width: 40, horizon: 100 },
    paper: { batch: 30, epochs: 10_000 },
    fast: { steps: 6000, rate: 5e-3, batch: 32, q: 1, lambdaRamp: 0.3 },
  },
  data: {
    setup: { width: 40, horizon: 10, tupleSource: 'data' },
    paper: { batch: 30, epochs: 3000 },
    fast: { steps: 3000, rate: 3e-3, batch: 32, q: 1, lambdaRamp: 0.3 },
  },
};

/** How many of the bursts validation holds back. */
export function validationCount(bursts: number): number {
  return bursts < 2 ? 0 : Math.max(1, Math.round(bursts / 10));
}

function recipeOf({ setup, paper, fast }: Preset, recipe: Recipe): Settings {
  if (recipe === 'fast') return fast;
  const { epochs, ...rest } = paper;
  const bursts = setup.bursts ?? DEFAULTS.bursts;
  const steps = epochs * Math.ceil((bursts - validationCount(bursts)) / rest.batch);
  return { ...PAPER_TRAINING, ...rest, steps };
}

function suggestedFor(equations: string): Settings {
  const { lagMin, lagMax, tau } = suggestSettings(equations);
  return { equations, lagMin, lagMax, tau };
}

/** Throws an InputError if `equations` are needed and do not parse. */
export function presetFor(
  system: Experiment['system'],
  recipe: Recipe = 'fast',
  equations: string = EXAMPLES[0].text,
): Experiment {
  const constants = isBuiltIn(system) ? CATALOGUE[system].constants : [];
  return {
    ...DEFAULTS,
    ...PRESETS[system].setup,
    ...recipeOf(PRESETS[system], recipe),
    ...(system === 'equations' && suggestedFor(equations)),
    system,
    recipe,
    constants: Object.fromEntries(constants.map(({ name, value }) => [name, value])),
  };
}
