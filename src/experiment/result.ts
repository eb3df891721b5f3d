import { settingsFor } from '../kinds/tuning';
import { type MethodName, methodOf, METHODS } from '../methods';
import { type Message, withFlags } from '../numerics/message';
import type { Calibration } from '../scoring/intervals';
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

/** Ē on a few of the test starts, as training went. */
export interface LearningPoint {
  step: number;
  seconds: number;
  meanError: number;
}

/** A model's score. On measurements it has that of "no change" beside it, and a verdict. */
export interface Figures extends Score {
  noChange?: ErrorGrowth;
  assessment?: Assessment;
  calibration?: Calibration;
}

/** A run that has ended: what a model file holds. */
export interface Result {
  model: Model;
  status: RunStatus;
  steps: number;
  seconds: number;
  history: HistoryPoint[];
  /** Only the page looks at the test error during training. */
  learning?: LearningPoint[];
  figures: Figures;
}

/** What a line of `train --json` says of a model of measurements. */
interface Judgement extends Record<keyof Comparison, number | null> {
  verdict: Verdict | null;
  advice: string[];
  /** How far ahead the typical error stays under half the states' spread, in the file's time. */
  validTime: number | null;
  /** The fraction of the held-out rows inside the 90% interval. */
  coverage: number | null;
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
  /** How often a step of a prediction runs the network, where that is more than once. */
  passes?: number;
  /** The winning method, where the method is a contest. */
  chosen?: MethodName;
  /** For measurements: Ē of the forecast that nothing changes. */
  noChangeError?: number | null;
}

function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

function judgementOf(
  {
    verdict,
    advice,
    nrmse,
    linearNrmse,
    noChangeNrmse,
    validTime = NaN,
    coverage = NaN,
  }: Assessment,
  word: (said: Message) => string,
): Judgement {
  return {
    verdict,
    advice: advice.map((said) => word(said)),
    nrmse: finiteOrNull(nrmse),
    linearNrmse: finiteOrNull(linearNrmse),
    noChangeNrmse: finiteOrNull(noChangeNrmse),
    validTime: finiteOrNull(validTime),
    coverage: finiteOrNull(coverage),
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
    ...(METHODS[loss].passes && { passes: METHODS[loss].passes(settingsFor(experiment, loss)) }),
    ...(METHODS[loss].picksWinner && { chosen: methodOf(experiment, loss) }),
    ...(figures.noChange && { noChangeError: finiteOrNull(figures.noChange.meanError) }),
    ...(assessment && judgementOf(assessment, found ? word : withFlags)),
    ...(found && summariseEquations(found)),
  };
}

/** A run's model, with the calibration of its intervals. */
export function calibratedModel({
  model,
  figures: { calibration },
}: Pick<Result, 'model' | 'figures'>): Model {
  return { ...model, calibration };
}

/** The best of some runs on measurements: by held-out error, or under chaos by valid time. The last wins a tie. */
export function bestAssessed(results: Result[]): Result | undefined {
  // Under chaos each is judged as far as it is good, so the errors do not compare.
  const isChaos = results.some(({ figures }) => figures.assessment?.chaos);
  const errorOf = ({ figures: { assessment } }: Result): number =>
    finiteOrNull((isChaos ? 1 / (assessment?.validTime ?? 0) : assessment?.nrmse) ?? NaN) ??
    Infinity;
  const least = Math.min(...results.map(errorOf));
  return results.findLast((result) => errorOf(result) === least);
}
