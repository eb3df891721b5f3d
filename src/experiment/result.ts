import { type MethodName, METHODS } from '../methods';
import { type Message, withFlags } from '../numerics/message';
import type { ErrorGrowth, Score } from '../scoring/scores';
import { type Assessment, type Comparison, type Verdict, VERDICTS } from '../scoring/verdict';
import type { LossReading } from '../training/estimator';
import { type EquationSummary, identificationOf, summariseEquations } from './equation-summary';
import type { Experiment, Model } from './experiment';
import { toLink } from './links/link';

type RunStatus = 'done' | 'diverged' | 'stopped';

export const DIVERGENCE_REMEDY =
  'Training diverged, and the last good weights were kept. Try a learning rate ten times smaller, with normalisation on.';

/** The loss curves at one step; with two networks, their mean. */
export interface HistoryPoint extends LossReading {
  step: number;
}

/** A model's score. On measurements it has that of "no change" beside it, and a verdict. */
export interface Figures extends Score {
  noChange?: ErrorGrowth;
  assessment?: Assessment;
}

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
export interface Summary extends Partial<Judgement>, Partial<EquationSummary> {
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
  /** For measurements: Ē of the forecast that nothing changes. */
  noChangeError?: number | null;
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function judgementOf(
  { verdict, advice, nrmse, linearNrmse, noChangeNrmse }: Assessment,
  word: (said: Message) => string,
): Judgement {
  return {
    verdict,
    advice: advice.map((said) => word(said)),
    nrmse: finiteOrNull(nrmse),
    linearNrmse: finiteOrNull(linearNrmse),
    noChangeNrmse: finiteOrNull(noChangeNrmse),
  };
}

/** Equations are judged on the rows that they were fitted to as well, and the worse verdict stands. */
export function assessmentOf({
  model,
  figures: { assessment },
}: Pick<Result, 'model' | 'figures'>): Assessment | undefined {
  const found = identificationOf(model);
  if (!found) return assessment;
  if (!assessment?.verdict)
    return {
      verdict: found.verdict,
      advice: found.notes,
      span: 0,
      nrmse: NaN,
      linearNrmse: NaN,
      noChangeNrmse: NaN,
    };
  const verdict = VERDICTS.findLast(
    (each) => each === found.verdict || each === assessment.verdict,
  )!;
  return { ...assessment, verdict, advice: [...found.notes, ...assessment.advice] };
}

export function summarise(
  { model, status, steps, seconds, figures }: Result,
  word = withFlags,
): Summary {
  const { experiment, loss } = model;
  const found = identificationOf(model);
  const assessment = assessmentOf({ model, figures });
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
    ...(figures.noChange && { noChangeError: finiteOrNull(figures.noChange.meanError) }),
    ...(assessment && judgementOf(assessment, found ? word : withFlags)),
    ...(found && summariseEquations(found)),
  };
}

/** Of some runs on measurements, the one to use: that with the least held-out error, or else the last. */
export function bestAssessed(results: Result[]): Result | undefined {
  const errorOf = ({ figures }: Result): number =>
    finiteOrNull(figures.assessment?.nrmse ?? NaN) ?? Infinity;
  const least = Math.min(...results.map(errorOf));
  return results.findLast((result) => errorOf(result) === least);
}
