import { CATALOGUE, type SystemId } from './catalogue';

export const LOSSES = ['baseline', 'lisg', 'gdsg'] as const;
export type LossName = (typeof LOSSES)[number];
export const LOSS_TITLES: Record<LossName, string> = {
  baseline: 'Baseline',
  lisg: 'LISG',
  gdsg: 'GDSG',
};

export type Recipe = 'fast' | 'paper';
export type BackboneName = 'dense' | 'nodal' | 'cnn' | 'local' | 'fno';
export type BlockName = 'osg' | 'saturating' | 'resnet';

/** Everything about a run, as one plain value. settings.ts explains each field. */
export interface Experiment {
  system: SystemId | 'equations' | 'data';
  recipe: Recipe;
  loss: LossName[];
  /** A built-in system's constants. Typed equations keep theirs in their text. */
  constants: Record<string, number>;

  lambda: number;
  q: number;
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
  grid: number;
  snapshots: number;
  spinUp: number;
  longBursts: number;
  longLagMin: number;
  longLagMax: number;

  backbone: BackboneName;
  block: BlockName;
  blocks: number;
  sharedWeights: boolean;
  depth: number;
  width: number;
  stencil: number;
  modes: number;
  normalise: boolean;
  tau: number;
  longTau: number;
  longBalance: boolean;
  tauLags: number;

  metric: 'squared' | 'norm' | 'relative';
  optimiser: 'adam' | 'soap';
  rate: number;
  schedule: 'cosine' | 'cyclic';
  gain: number;
  batch: number;
  steps: number;
  validation: 'none' | 'dynamic' | 'fixed';
  engine: 'auto' | 'wasm' | 'webgpu';

  horizon: number;
  testRuns: number;
  partitions: number;

  equations: string;
  data: string;
  time: string;
  state: string;
  trajectory: string;
  decimal: string;
  dateOrder: string;
  encoding: string;
  delimiter: string;
  sheet: string;
  delays: number;
}

export type SettingKey = Exclude<keyof Experiment, 'constants'>;

export function isBuiltIn(system: Experiment['system']): system is SystemId {
  return system !== 'equations' && system !== 'data';
}

export function titleOf(system: Experiment['system']): string {
  if (isBuiltIn(system)) return CATALOGUE[system].title;
  return system === 'data' ? 'Your measurements' : 'Your equations';
}

export function isOnGrid({ system }: Experiment): boolean {
  return isBuiltIn(system) && CATALOGUE[system].kind === 'grid';
}

/** Whether a second network, with data of its own, learns the long lags. */
export function hasLongModel({ system }: Experiment): boolean {
  return system === 'robertson';
}

export function backbonesFor(experiment: Experiment): BackboneName[] {
  if (experiment.system === 'navier-stokes') return ['fno'];
  return isOnGrid(experiment) ? ['cnn', 'nodal', 'local', 'fno'] : ['dense'];
}
