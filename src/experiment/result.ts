import { type MethodName, METHODS, RIVAL_NAMES, type RivalName } from '../methods';
import type { LossReading } from '../methods/method';
import { withFlags } from '../numerics/message';
import type { ErrorGrowth } from '../scoring/error-growth';
import type { Score } from '../scoring/score';
import type { Assessment, Comparison, Verdict } from '../scoring/verdict';
import type { Experiment } from './experiment';
import { toLink } from './links/link';
import type { Model } from './model';

type RunStatus = 'done' | 'diverged' | 'stopped';

export const DIVERGENCE_REMEDY =
  'Training diverged, and the last good weights were kept. Try a learning rate ten times smaller, with normalisation on.';

/** The loss curves at one step; with two networks, their mean. */
export interface HistoryPoint extends LossReading {
  step: number;
}

/** A model's score, with the errors of the rivals that suit its problem. */
export type Figures = Score & Partial<Record<RivalName, ErrorGrowth>> & { assessment?: Assessment };

/** Ē of each of those rivals, such as `noChangeError`. */
type RivalErrors = Partial<Record<`${RivalName}Error`, number | null>>;

/** A run that has ended: what a model file holds. */
export interface Result {
  model: Model;
  status: RunStatus;
  steps: number;
  seconds: number;
  history: HistoryPoint[];
  figures: Figures;
}

/** What a line of `train --json` says of a model of measurements. */
interface Judgement extends Record<keyof Comparison, number | null> {
  verdict: Verdict | null;
  advice: string[];
}

/** A line of `train --json`. */
export interface Summary extends RivalErrors, Partial<Judgement> {
  system: Experiment['system'];
  loss: MethodName;
  seed: number;
  steps: number;
  seconds: number;
  stepsPerSecond: number | null;
  meanError: number | null;
  sigma: number | null;
  status: RunStatus;
  link: string;
  /** Where a step of a prediction runs the network more than once: how often. */
  passes?: number;
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function judgementOf({
  verdict,
  advice,
  nrmse,
  linearNrmse,
  noChangeNrmse,
}: Assessment): Judgement {
  return {
    verdict,
    advice: advice.map(withFlags),
    nrmse: finiteOrNull(nrmse),
    linearNrmse: finiteOrNull(linearNrmse),
    noChangeNrmse: finiteOrNull(noChangeNrmse),
  };
}

export function summarise({ model, status, steps, seconds, figures }: Result): Summary {
  const { experiment, loss } = model;
  const rivalErrors = RIVAL_NAMES.flatMap((name) =>
    figures[name] ? [[`${name}Error`, finiteOrNull(figures[name].meanError)]] : [],
  );
  return {
    system: experiment.system,
    loss,
    seed: experiment.seed,
    steps,
    seconds,
    stepsPerSecond: finiteOrNull(steps / seconds),
    meanError: finiteOrNull(figures.meanError),
    sigma: finiteOrNull(figures.sigma),
    status,
    link: toLink(experiment),
    ...(METHODS[loss].passes && { passes: METHODS[loss].passes }),
    ...Object.fromEntries(rivalErrors),
    ...(figures.assessment && judgementOf(figures.assessment)),
  };
}

/** Of some runs on measurements, the one to use: that with the least held-out miss, or else the last. */
export function bestAssessed(results: Result[]): Result | undefined {
  const missOf = ({ figures }: Result): number =>
    finiteOrNull(figures.assessment?.nrmse ?? NaN) ?? Infinity;
  const least = Math.min(...results.map(missOf));
  return results.findLast((result) => missOf(result) === least);
}
