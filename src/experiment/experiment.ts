import type { Metric } from '../engines/ops';
import type { MethodName } from '../methods';
import type { BackboneName } from '../networks/backbones';
import type { BlockName } from '../networks/lag-code';
import type { OptimiserName } from '../optimisers';
import type { SourceName } from '../kinds';

export type Recipe = 'fast' | 'precise' | 'paper' | 'auto';

/** Everything about a run, as one plain value. settings.ts explains each field. */
export interface Experiment {
  system: SourceName;
  recipe: Recipe;
  loss: MethodName[];
  /** A built-in system's constants. Typed equations keep theirs in their text. */
  constants: Record<string, number>;

  lambda: number;
  q: number;
  checkedBursts: number;
  orders: 'both' | 'one';
  lambdaRamp: number;
  tuples: 'fresh' | 'fixed';
  tupleSource: 'domain' | 'data';
  tupleSpread: number;

  bursts: number;
  lagMin: number;
  lagMax: number;
  lagScale: 'linear' | 'log';
  noise: number;
  seed: number;
  across: string;
  holdOut: number;
  grid: number;
  snapshots: number;
  spinUp: number;
  longModel: boolean;
  longBursts: number;
  longLagMin: number;
  longLagMax: number;

  effort: 'quick' | 'normal' | 'high';
  hidden: number;
  history: number;
  drifting: string;
  rollout: number;
  jitter: number;
  stride: number;
  chosen: string;

  backbone: BackboneName | 'auto';
  block: BlockName;
  blocks: number;
  sharedWeights: boolean;
  depth: number;
  width: number;
  stencil: number;
  modes: number;
  trainingGrid: number;
  conserved: string;
  normalise: boolean;
  tau: number;
  longTau: number;
  longBalance: boolean;
  tauLags: number;

  metric: Metric;
  optimiser: OptimiserName;
  rate: number;
  schedule: 'cosine' | 'cyclic';
  gain: number;
  batch: number;
  steps: number;
  validation: 'none' | 'dynamic' | 'fixed';
  stopAtNoise: boolean;
  engine: 'auto' | 'wasm' | 'webgpu';

  horizon: number;
  testRuns: number;
  partitions: number;

  equations: string;
  ranges: string;
  data: string;
  time: string;
  state: string;
  trajectory: string;
  decimal: string;
  dateOrder: string;
  encoding: string;
  delimiter: string;
  sheet: string;
  input: string;
  layout: string;
  rowOrder: string;
  repeats: string;
  sparse: string;
  missing: string;
  array: string;
  axes: string;
  header: string;
  gaps: string;
  totals: string;
  field: string;
  edges: string;
  delays: number;
}

export type SettingKey = Exclude<keyof Experiment, 'constants'>;

/** As `ranges`: those that the first release suggested, which knew of no implied start. */
export const FIRST_RANGES = 'first';
