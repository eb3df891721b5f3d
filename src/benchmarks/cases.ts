import { bareDoubleMultiply } from '../engines/float64/bare-multiply';
import { loadWasmEngine } from '../engines/load-engine';
import { withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { presetFor } from '../experiment/settings/presets';
import { datasetOf } from '../kinds';
import { packMeasurements } from '../kinds/packing';
import type { SystemId } from '../problems/built-in';
import { driven } from '../problems/samples/samples';
import { bareMultiply, stepFlops } from './arithmetic';
import { leastSquaresWork } from './least-squares-work';
import type { Tf } from './plain-ops';
import { type Effort, forSlowWork, ratesOf, USUAL_EFFORT } from './timing';
import { type Contender, plainContender, stepRates, timedExperiment } from './training-work';

/** The SIMD engine's GDSG steps a second, beside those of plain TensorFlow.js on WASM. */
export interface CaseResult {
  case: string;
  stepsPerSecond: number;
  /** Null where there is nothing to compare with. */
  plainStepsPerSecond: number | null;
  ratio: number | null;
  /** The step's matrix products over its whole time, the bare kernel's rate, and their quotient. */
  gflops?: number;
  multiplyGflops?: number;
  multiplyShare?: number;
  /** Beside a step with SOAP: the same with Adam, and how many times as long SOAP's takes. */
  adamStepsPerSecond?: number;
  soapCost?: number;
}

type Figures = Omit<CaseResult, 'case'>;
type Case = (ours: Contender, plain: Contender, effort: Effort) => Promise<Figures>;

const NO_PLAIN = { plainStepsPerSecond: null, ratio: null };

function compared([stepsPerSecond, plainStepsPerSecond]: number[]): Figures {
  return { stepsPerSecond, plainStepsPerSecond, ratio: stepsPerSecond / plainStepsPerSecond };
}

function againstPlain(experiment: Experiment): Case {
  return async (ours, plain, effort) =>
    compared(await stepRates(experiment, [ours, plain], effort));
}

function againstPlainAndKernel(experiment: Experiment): Case {
  return async (ours, plain, effort) => {
    const bare = await bareMultiply(experiment);
    const rates = await stepRates(experiment, [ours, plain], effort, [bare.work]);
    const gflops = (rates[0] * stepFlops(experiment)) / 1e9;
    const multiplyGflops = (rates[2] * bare.flops) / 1e9;
    return { ...compared(rates), gflops, multiplyGflops, multiplyShare: gflops / multiplyGflops };
  };
}

/** For a step that takes seconds, and more memory than plain TensorFlow.js can address. */
function alone(experiment: Experiment): Case {
  return async (ours, _, effort) => {
    const [stepsPerSecond] = await stepRates(experiment, [ours], forSlowWork(effort));
    return { stepsPerSecond, ...NO_PLAIN };
  };
}

function soapAgainstAdam(system: SystemId): Case {
  return async (ours, _, effort) => {
    const soap: Contender = { ...ours, settings: { optimiser: 'soap' } };
    const rates = await stepRates(timedExperiment(system, 'fast'), [soap, ours], effort);
    const [stepsPerSecond, adamStepsPerSecond] = rates;
    return {
      stepsPerSecond,
      ...NO_PLAIN,
      adamStepsPerSecond,
      soapCost: adamStepsPerSecond / stepsPerSecond,
    };
  };
}

/** A Levenberg–Marquardt step has no plain counterpart, so it is compared with the bare kernel alone. */
function againstDoubleKernel(system: SystemId): Case {
  return async ({ engine }, _, effort) => {
    const [training, bare] = [await leastSquaresWork(system, engine), await bareDoubleMultiply()];
    const [runsPerSecond, multipliesPerSecond] = await ratesOf([training.work, bare.work], effort);
    const gflops = (runsPerSecond * training.flops) / 1e9;
    const multiplyGflops = (multipliesPerSecond * bare.flops) / 1e9;
    const stepsPerSecond = runsPerSecond * training.steps;
    return {
      stepsPerSecond,
      ...NO_PLAIN,
      gflops,
      multiplyGflops,
      multiplyShare: gflops / multiplyGflops,
    };
  };
}

/** The auto recipe's windows of 48 steps, on the driven sample. */
const rollout: Case = async (ours, plain, effort) => {
  const measurements = driven();
  const preset = { ...presetFor('data', 'auto'), data: packMeasurements(measurements) };
  const experiment: Experiment = { ...withStandIns(preset), optimiser: 'adam' };
  const dataset = datasetOf(experiment, measurements);
  return compared(await stepRates(experiment, [ours, plain], effort, [], dataset));
};

const CASES: Record<string, Case> = {
  linear: againstPlain(timedExperiment('linear', 'paper')),
  pendulum: againstPlain(timedExperiment('pendulum', 'paper')),
  glycolytic: againstPlainAndKernel(timedExperiment('glycolytic', 'paper')),
  'inviscid-burgers': againstPlain(timedExperiment('inviscid-burgers', 'fast')),
  'navier-stokes': againstPlain({
    ...timedExperiment('navier-stokes', 'fast'),
    transforms: 'folded',
  }),
  'navier-stokes-paper': alone(timedExperiment('navier-stokes', 'paper')),
  rollout,
  'pendulum-soap': soapAgainstAdam('pendulum'),
  'glycolytic-soap': soapAgainstAdam('glycolytic'),
  'attractor-lm': againstDoubleKernel('attractor'),
  'advection-lm': againstDoubleKernel('advection'),
};

/** `tf` must have its gradients and its wasm back end registered. */
export async function* runCases(
  tf: Tf,
  names = Object.keys(CASES),
  effort = USUAL_EFFORT,
): AsyncGenerator<CaseResult> {
  const [ours, plain] = [{ engine: await loadWasmEngine() }, plainContender(tf, 'wasm')];
  for (const name of names) yield { case: name, ...(await CASES[name](ours, plain, effort)) };
}
