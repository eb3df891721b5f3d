import { loadWasmEngine } from '../../engines/load-engine';
import { methodOf } from '../../experiment/build';
import type { Experiment } from '../../experiment/experiment';
import type { MethodName } from '../../methods';
import { learn, type LoadedDynamics } from '../../methods/method';
import type { Dataset } from '../../data/dataset';
import type { Problem } from '../../problems/problem';

/** The last part of the training rows, which a trial forecasts and does not learn from. */
export const VALIDATION = 0.25;
/** In spreads: a forecast that is lost counts as lost, however far it goes. */
export const CAP = 2;
/** Every trial has one seed, so that the choices depend on none. */
export const AS_TRIAL = { seed: 1, validation: 'none' } satisfies Partial<Experiment>;

/** Trains on the CPU, with no pause and no curves. */
export async function learnedFlow(
  experiment: Experiment,
  loss: MethodName,
  problem: Problem,
  dataset: Dataset,
): Promise<LoadedDynamics> {
  const engine = await loadWasmEngine();
  const method = methodOf(experiment, loss, problem);
  return method.load(await learn(method, dataset, engine), engine);
}
