import type { Dataset } from '../data/dataset';
import { type Dynamics, fullyObserved, noChange } from '../dynamics/dynamics';
import { adviceOn } from './advice';
import { calibrate, coverageOf } from './calibrate';
import { errorsOf, rmseByChannel, type Sampler } from './forecast-sample';
import type { ErrorOver, HeldOutTest } from './held-out-test';
import type { Calibration } from './intervals';
import { longRunOf, validTimeOf } from './long-run';
import { type Assessment, type Comparison, keepsClimate, type Verdict, verdictOf } from './verdict';

/** A model, and what is known of it already. */
export interface Candidate {
  dynamics: Dynamics;
  /** σ, and Ē to compare it with. */
  sigma: number;
  meanError: number;
  /** Whether it has an integrator, so that its errors have no bound. */
  isDrifting: boolean;
}

/** A forecast that moves this much with the choice of its steps, and by more than a third of its error, is not good. */
const LARGE_SIGMA = 0.05;
const LOST = 0.5;

/** With nothing held out there is no verdict, and the interval comes from the training rows. */
export async function unassessed(
  { dynamics, isDrifting }: Candidate,
  { remarks }: HeldOutTest,
  sampler: Sampler,
): Promise<[Assessment, Calibration?]> {
  const figures = { span: 0, nrmse: NaN, linearNrmse: NaN, noChangeNrmse: NaN };
  return [
    { verdict: null, advice: remarks, ...figures },
    calibrate([], await errorsOf(dynamics, sampler.training, sampler), sampler, isDrifting),
  ];
}

/** Judges a model on the held-out rows, beside trivial forecasts and the linear model, which may be the same one. */
export async function assess(
  { dynamics, sigma, meanError, isDrifting }: Candidate,
  linear: Dynamics,
  [test, sampler]: [HeldOutTest, Sampler],
  dataset: Dataset,
): Promise<[Assessment, Calibration?]> {
  const { heldOutRows } = test;
  const errors: ErrorOver[] = [];
  const { space } = dynamics;
  const constant = fullyObserved(space, async (z) =>
    z.map((_, i) => test.mean[i % test.mean.length]),
  );
  for (const each of [dynamics, linear, noChange(space), constant])
    errors.push(await test.onHeldOut(each));
  function judge(steps: number): Comparison & { trivial: number; verdict: Verdict } {
    const [nrmse, linearNrmse, noChangeNrmse, meanNrmse] = errors.map((errorOver) =>
      errorOver(steps),
    );
    const trivial = Math.min(noChangeNrmse, meanNrmse);
    return {
      nrmse,
      linearNrmse,
      noChangeNrmse,
      trivial,
      verdict: verdictOf(nrmse, trivial, heldOutRows),
    };
  }
  let goodFor = test.span;
  while (goodFor > 0 && judge(goodFor).verdict !== 'good') goodFor = Math.floor(goodFor / 1.5);

  const [unseen, fitted] = [
    await errorsOf(dynamics, sampler.heldOut, sampler),
    await errorsOf(dynamics, sampler.training, sampler),
  ];
  const validTime = validTimeOf(unseen, sampler);
  // Large fields take too long for a run that is only worth it if their forecast is lost.
  const isWorthRunning =
    !sampler.isDriven && goodFor > 0 && (goodFor < test.span || space.sides.length === 0);
  const longRun = isWorthRunning ? await longRunOf(dynamics, sampler) : undefined;
  // A model may follow chaos for a while, far better than a linear one, and yet settle on a cycle itself.
  const oneStep = judge(1);
  const isLostLate =
    judge(test.span).nrmse > LOST && oneStep.nrmse < oneStep.linearNrmse / 3 && goodFor > 1;
  const chaos =
    longRun && (longRun.isChaotic || isLostLate)
      ? { spread: longRun.spread, spectrum: longRun.spectrum }
      : undefined;

  // Under chaos no model follows the rows for long, so it is judged as far as it can be.
  const span = chaos ? goodFor : test.span;
  const { trivial, ...figures } = judge(span);
  const isErratic = !chaos && sigma > Math.max(LARGE_SIGMA, meanError / 3);
  if (figures.verdict === 'good' && (isErratic || (chaos && !keepsClimate(chaos))))
    figures.verdict = 'weak';
  const findings = {
    ...{ ...figures, dataset, test, trivial, goodFor, chaos, isErratic, sigma },
    trainingNrmse: (await test.onTraining(dynamics))(span),
    oneStep,
    isDriven: sampler.isDriven,
    isLinear: dynamics === linear,
  };
  return [
    {
      ...{ ...figures, span, validTime, chaos },
      rmseByState: rmseByChannel(unseen, span, sampler),
      coverage: coverageOf(unseen, fitted, sampler, isDrifting),
      advice: [...adviceOn(findings), ...test.remarks],
    },
    calibrate(unseen, fitted, sampler, isDrifting),
  ];
}
