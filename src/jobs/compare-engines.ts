import type { Dataset } from '../data/dataset';
import type { Engine, Numbers, Session } from '../engines/engine';
import { sizeOf } from '../engines/graph';
import type { Parameter } from '../engines/ops';
import { withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { fitsSideBySide } from '../experiment/memory';
import { estimatorOf, problemOf } from '../kinds';
import { significant } from '../numerics/format-figure';
import { Random } from '../numerics/random';
import { distance, dot, norm } from '../numerics/statistics';
import type { Estimator } from '../training/estimator';

/** The relative errors that are allowed. Rounding stays far below them. */
const TOLERANCES = { loss: 1e-3, gradient: 1e-3, update: 1e-2 };
type Quantity = keyof typeof TOLERANCES;

/** The weights are perturbed by this, since at a near-exact start the gradient is mostly rounding. */
const JITTER = 0.01;
/** A parameter's gradient error is taken relative to at least this share of the whole gradient's norm. */
const LEAST_SHARE = 1e-3;
/** A batch is halved until it fits in this memory, to spare the CPU. */
const LIMITS = { bufferBytes: 2 ** 28, totalBytes: 2 ** 28 };

/** What one step did to one network. */
interface Step {
  parameters: readonly Parameter[];
  gradient: Float32Array;
  update: Float32Array;
}

/** Wraps an engine, to perturb a learner's initial weights and read its first step. */
function observed(engine: Engine): { engine: Engine; steps(): Promise<Step[]> } {
  const readers: (() => Promise<Step>)[] = [];
  function open(parameters: readonly Parameter[]): Session {
    const session = engine.open(parameters);
    let before: Float32Array;
    readers.push(async () => {
      const [gradient, after] = await Promise.all([session.gradient(), session.weights()]);
      return { parameters, gradient, update: after.map((weight, i) => weight - before[i]) };
    });
    function setWeights(weights: Numbers): void {
      const random = new Random(0, 'engine comparison');
      before = Float32Array.from(weights, (weight) => weight + random.uniform(-JITTER, JITTER));
      session.setWeights(before);
    }
    return { ...session, setWeights };
  }
  return { engine: { ...engine, open }, steps: () => Promise.all(readers.map((read) => read())) };
}

async function firstStep(estimator: Estimator, dataset: Dataset, on: Engine) {
  const { engine, steps } = observed(on);
  const learners = await estimator.start(dataset, engine);
  try {
    const readings = await Promise.all(learners.map((learner) => learner.read()));
    for (const learner of learners) await learner.advance(1);
    const losses = readings.flatMap(({ fit, residual }) => [fit, residual]);
    return { losses, steps: await steps() };
  } finally {
    for (const learner of learners) learner.dispose();
  }
}

/** A reference that is not finite gives no error, since such a run diverges on any engine. */
function relativeError(found: ArrayLike<number>, expected: ArrayLike<number>, floor = 0): number {
  const [error, size] = [distance(found, expected), Math.max(norm(expected), floor)];
  return error === 0 || !Number.isFinite(size) ? 0 : error / size;
}

function gradientError(found: Step, expected: Step): number {
  const floor = LEAST_SHARE * norm(expected.gradient);
  const errors = expected.parameters.map((parameter) => {
    const part = ({ gradient }: Step): Float32Array =>
      gradient.subarray(parameter.offset, parameter.offset + sizeOf(parameter));
    return relativeError(part(found), part(expected), floor);
  });
  return Math.max(...errors);
}

/** Where the gradient vanishes, rounding decides a first update's sign. So it is judged by how far it descends. */
function updateError(found: Step, expected: Step): number {
  const descent = ({ update }: Step): number[] => [dot(update, expected.gradient)];
  return relativeError(descent(found), descent(expected));
}

function affordable(experiment: Experiment, dataset: Dataset): Promise<Estimator[]> {
  const problem = problemOf(experiment, { dataset });
  return Promise.all(
    experiment.loss.map(async (loss) => {
      for (let { batch } = experiment; ; batch = Math.ceil(batch / 2)) {
        const estimator = estimatorOf({ ...experiment, batch }, loss, problem);
        if (batch <= 1 || (await fitsSideBySide([estimator], LIMITS))) return estimator;
      }
    }),
  );
}

/** Takes one step of each loss on both engines, and gives the largest relative differences. */
export async function compareEngines(
  experiment: Experiment,
  dataset: Dataset,
  engine: Engine,
  reference: Engine,
): Promise<Record<Quantity, number>> {
  const errors = { loss: [0], gradient: [0], update: [0] };
  for (const estimator of await affordable(
    { ...withStandIns(experiment), validation: 'none' },
    dataset,
  )) {
    const expected = await firstStep(estimator, dataset, reference);
    if (expected.steps.length === 0) continue;
    const found = await firstStep(estimator, dataset, engine);
    errors.loss.push(relativeError(found.losses, expected.losses));
    for (const [i, step] of expected.steps.entries()) {
      errors.gradient.push(gradientError(found.steps[i], step));
      errors.update.push(updateError(found.steps[i], step));
    }
  }
  const { loss, gradient, update } = errors;
  return { loss: Math.max(...loss), gradient: Math.max(...gradient), update: Math.max(...update) };
}

/** Says, as a clause, how the GPU's step differs from the CPU's, if it does. */
export async function findMismatch(
  experiment: Experiment,
  dataset: Dataset,
  gpu: Engine,
  cpu: Engine,
): Promise<string | undefined> {
  const errors = await compareEngines(experiment, dataset, gpu, cpu);
  const what = (Object.keys(errors) as Quantity[]).find((key) => !(errors[key] <= TOLERANCES[key]));
  if (!what) return undefined;
  const percent = significant(100 * errors[what], 2);
  const how = percent < 1000 ? `is ${percent}% off` : 'is nothing like';
  return `The GPU gave wrong numbers in a test step (its ${what} ${how} the CPU’s)`;
}
