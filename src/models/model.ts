import { dimensionOf } from '../data/space';
import { type Dynamics, withDynamics } from '../dynamics/dynamics';
import type { Engine } from '../engines/engine';
import { loadWasmEngine } from '../engines/load-engine';
import { estimatorOf, isMeasured, kindOf, problemOf, sidesOf } from '../kinds';
import type { RunSettings, TrainedModel } from '../kinds/run-settings';
import { backboneOf } from '../networks/backbones';
import { InputError, quote } from '../numerics/input-error';
import { message, setting } from '../numerics/message';
import { parseAcross } from '../problems/across';
import { withConstantSet } from '../problems/constants';
import type { Problem } from '../problems/problem';
import { trueDynamics } from '../problems/true-dynamics';
import type { Estimator } from '../training/estimator';

/** The problem that a model learned, as far as it remembers, and its method set up for that. */
export function unpackModel(model: TrainedModel): { problem: Problem; estimator: Estimator } {
  const problem = problemOf(model.experiment, { model });
  return { problem, estimator: estimatorOf(model.experiment, model.loss, problem) };
}

/** Lends a model's dynamics for as long as `use` takes. */
export async function withModel<T>(
  engine: Engine,
  model: TrainedModel,
  use: (dynamics: Dynamics, problem: Problem) => Promise<T>,
): Promise<T> {
  const { problem, estimator } = unpackModel(model);
  return withDynamics(await estimator.load(model.stages, engine), (dynamics) =>
    use(dynamics, problem),
  );
}

/** A model, or settings that stand for their true system. */
export type Subject = TrainedModel | RunSettings;

/** Lends a subject's dynamics, on the CPU. */
export async function withSubject<T>(
  subject: Subject,
  use: (dynamics: Dynamics, problem: Problem, settings: RunSettings) => Promise<T>,
): Promise<T> {
  if ('stages' in subject)
    return withModel(await loadWasmEngine(), subject, (...lent) =>
      use(...lent, subject.experiment),
    );
  if (isMeasured(subject))
    throw new InputError('Measurements have no true system. Give a model of them.');
  const problem = problemOf(subject);
  return use(trueDynamics(problem)!, problem, subject);
}

/** The same weights on another grid. Throws an InputError unless the backbone fits any. */
export function onGrid<M extends TrainedModel>(model: M, grid: number): M {
  const { experiment, names } = model;
  if (isMeasured(experiment))
    throw new InputError('A model of measurements predicts on their own grid.');
  if (!backboneOf(experiment)?.fitsAnyGrid)
    throw new InputError('Only a Fourier neural operator can predict on another grid.');
  const trainingGrid = Math.min(grid, experiment.trainingGrid || experiment.grid);
  const moved = { ...experiment, grid, trainingGrid };
  const conflict = kindOf(moved).conflictIn?.(moved);
  if (conflict) throw new InputError(conflict.message);
  return { ...model, experiment: moved, dimension: dimensionOf({ names, sides: sidesOf(moved) }) };
}

/** The same weights at another value of a constant. Throws an InputError unless they learned it. */
export function withParameter<M extends TrainedModel>(model: M, name: string, text: string): M {
  if (!parseAcross(model.experiment.across).has(name)) {
    throw new InputError(
      message`This model was not trained across ${quote(name)}. Train one with ${setting('across')} ${name}=LOW:HIGH.`,
    );
  }
  return { ...model, experiment: withConstantSet(model.experiment, name, text) };
}
