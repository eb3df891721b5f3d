import type { Metric } from '../engines/ops';
import type { BlockName } from '../networks/lag-code';
import type { Memory } from '../networks/latent/layout';
import type { Architecture } from '../networks/network';
import type { Optimiser } from '../optimisers/optimiser';
import type { Problem } from '../problems/problem';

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
}

/** How measurements are learned by rollouts. */
export interface Windows extends Memory {
  /** The hops of a window. */
  rollout: number;
  /** The rows that a hop spans, on average. */
  stride: number;
}

/** How one regime's network takes a lag. */
export interface Timing {
  block: BlockName;
  tau: number;
  /** Whether states that jump far in one step are shrunk. */
  balance: boolean;
}

export interface Training {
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
  /** For the residual that is plotted, which GDSG's own choice of tuples must not move. */
  probeOrigin: TupleOrigin;
}

export function tuplesPerStep({ law }: Setup, batch: number): number {
  return law.q * Math.min(law.mostBursts, batch);
}
