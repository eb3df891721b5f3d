import type { Space } from '../data/space';
import type { Metric } from '../engines/ops';
import type { EquationSettings, IdentificationSettings } from '../identification/identification';
import { type BackboneName, backboneOf } from '../networks/backbones';
import type { BackboneSize } from '../networks/backbones/backbone';
import type { BlockName } from '../networks/lag-code';
import type { Memory } from '../networks/latent/layout';
import type { Architecture } from '../networks/network';
import { InputError } from '../numerics/input-error';
import { type OptimiserName, OPTIMISERS } from '../optimisers';
import type { Optimiser, OptimiserSettings } from '../optimisers/optimiser';
import type { Problem } from '../problems/problem';
import type { Source } from '../problems/source';

/** The settings that methods read. The table of settings explains each. */
export interface TrainingSettings
  extends BackboneSize, EquationSettings, Omit<Training, 'optimiser'> {
  seed: number;
  equations: string;
  lambda: number;
  q: number;
  checkedBursts: number;
  orders: 'both' | 'one';
  lambdaRamp: number;
  tuples: 'fresh' | 'fixed';
  tupleSource: TupleOrigin['source'];
  tupleSpread: number;
  backbone: BackboneName | 'auto';
  block: BlockName;
  blocks: number;
  sharedWeights: boolean;
  conserved: string;
  normalise: boolean;
  tau: number;
  longTau: number;
  longBalance: boolean;
  optimiser: OptimiserName;
}

/** Everything that a method may build on. Each reads the parts that concern it. */
export interface Setup {
  problem: Problem;
  seed: number;
  architecture: Architecture;
  /** Whether states are scaled to [−1, 1]. */
  normalise: boolean;
  /** One for each of the problem's regimes. */
  timings: Timing[];
  training: Training;
  law: LawChecks;
  identification: IdentificationSettings;
}

/** How measurements are learned by rollouts. */
export interface Windows extends Memory {
  /** The hops of a window. */
  rollout: number;
  /** The rows that a hop spans, on average. */
  stride: number;
  /** How long the linear model trains that a network starts from. With 0 it starts from a regression. */
  linearSteps: number;
  /** The perceptrons' weight decay in a step, as a multiple of the learning rate. */
  decay: number;
}

/** How one regime's network takes a lag. */
export interface Timing {
  block: BlockName;
  tau: number;
  /** Whether states that jump far in one step are shrunk. */
  balance: boolean;
}

export interface Training extends OptimiserSettings {
  optimiser: Optimiser;
  metric: Metric;
  rate: number;
  schedule: 'cosine' | 'cyclic';
  /** Multiplies the initial weights. */
  gain: number;
  batch: number;
  steps: number;
  validation: 'none' | 'dynamic' | 'fixed';
  stopAtNoise: boolean;
  /** The hops of a free run from each burst of a field; there is none below 2. */
  rollout: number;
  /** The most noise on a burst's first field, once normalised. */
  jitter: number;
  /** The weight of the other routes through a burst, and the most bursts of a batch that take them. */
  routeWeight: number;
  routedBursts: number;
  /** The Runge–Kutta steps in a lag, where the network is a vector field. */
  substeps: number;
}

/** Where the semigroup law is checked: anywhere in the domain, or within `spread` of the data. */
export interface TupleOrigin {
  source: 'domain' | 'data';
  spread: number;
}

interface LawChecks {
  lambda: number;
  /** The part of training over which λ grows from zero. */
  ramp: number;
  /** Tuples for each burst, for up to `mostBursts` of a batch. */
  q: number;
  mostBursts: number;
  bothOrders: boolean;
  drawnOnce: boolean;
  origin: TupleOrigin;
  /** The origin for the plotted residual, which must not depend on the loss's own choice of tuples. */
  probeOrigin: TupleOrigin;
}

export function tuplesPerStep({ law }: Setup, batch: number): number {
  return law.q * Math.min(law.mostBursts, batch);
}

/** The states that `drifting` or `conserved` names, counted from 0. */
export function statesNumbered(list: string): number[] {
  return /^\d/.test(list) ? list.split(',').map((number) => Number(number) - 1) : [];
}

function conservedIn({ conserved }: TrainingSettings, { names }: Space): number[] {
  const channels = statesNumbered(conserved);
  const unknown = channels.find((channel) => channel >= names.length);
  if (unknown === undefined) return channels;
  throw new InputError(
    `conserved names field ${unknown + 1}, which is not among the ${names.length}.`,
  );
}

function timingsOf({ block, tau, longTau, longBalance }: TrainingSettings): Timing[] {
  return [
    { block, tau, balance: false },
    // Saturation is for lags that span decades, which the long ones do not.
    { block: block === 'saturating' ? 'osg' : block, tau: longTau, balance: longBalance },
  ];
}

export function setupOf(settings: TrainingSettings, problem: Problem, { presets }: Source): Setup {
  const { seed, normalise, optimiser, rollout, tupleSource, tupleSpread } = settings;
  const { space, regimes } = problem;
  const usual = {
    tupleSource: 'domain',
    tupleSpread: 0.1,
    ...presets.setup,
    ...presets.fast,
  } as const;
  return {
    problem,
    seed,
    normalise,
    identification: {
      ...settings,
      modelEquations: settings.modelEquations || settings.equations,
      isBlind: !settings.modelEquations,
    },
    architecture: {
      ...settings,
      backbone: backboneOf(settings)!,
      gated: settings.block === 'gated',
      conserved: conservedIn(settings, space),
    },
    timings: timingsOf(settings).slice(0, regimes.length),
    training: {
      ...settings,
      optimiser: OPTIMISERS[optimiser],
      rollout: space.sides.length > 0 ? Math.max(1, rollout) : 1,
    },
    law: {
      lambda: settings.lambda,
      ramp: settings.lambdaRamp,
      q: settings.q,
      mostBursts: settings.checkedBursts,
      bothOrders: settings.orders === 'both',
      drawnOnce: settings.tuples === 'fixed',
      origin: { source: tupleSource, spread: tupleSpread },
      probeOrigin: { source: usual.tupleSource, spread: usual.tupleSpread },
    },
  };
}
