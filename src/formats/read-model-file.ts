import { dimensionOf } from '../data/space';
import { parseEquations } from '../equations/parse-equations';
import { openKeys } from '../experiment/choices';
import type { Model } from '../experiment/experiment';
import { experimentOfLink } from '../experiment/links/link';
import type { Result } from '../experiment/result';
import { modelOf, openEquations } from '../identification/fit/open-equations';
import type { Identification } from '../identification/identification';
import { hasMemory, isOnGrid } from '../kinds';
import { sidesOfPacked } from '../kinds/packing';
import { unpackModel } from '../models/model';
import { fromBase64 } from '../numerics/base64';
import { isInputError } from '../numerics/input-error';
import { hasLongModel } from '../problems/systems';
import { damaged, MODEL_FILE } from './model-file';
import { readStored } from './stored-json';

/* Checking a file takes the equation parser, which a page that only writes them does without. */

/** What is wrong with the equations in a model file, as a clause. `names` are the model's states. */
function faultInEquations(found: Identification, names: string[]): string | undefined {
  const {
    equations,
    constants,
    correlations,
    measured,
    inputs,
    solution,
    alternatives = [],
  } = found;
  try {
    const { states, pde } = parseEquations(equations);
    for (const other of alternatives) openEquations(other.equations);
    if (solution) modelOf(equations, [], found, solution);
    const fits =
      measured.some(({ column }) => names.includes(column)) &&
      [correlations, ...correlations].every(({ length }) => length === constants.length) &&
      (solution
        ? [solution.scales, ...solution.waypoints].every(
            ({ length }) => length === states.length,
          ) && solution.usualInputs.length === inputs.length
        : pde && found.waves && states.length === measured.length);
    return fits ? undefined : 'its equations do not fit its states';
  } catch (error) {
    if (isInputError(error))
      return `its equations cannot be read (${error.message.replace(/\.$/, '')})`;
    throw error;
  }
}

function checkConsistency(model: Model): void {
  const { experiment, loss, dimension, names, stages } = model;
  if (experiment.loss.join() !== loss) throw damaged('its loss is not that of its experiment');
  if (stages.length !== (hasLongModel(experiment) ? 2 : 1))
    throw damaged('it has the wrong number of networks');
  const { columns, axes = [] } = stages[0].seen;
  if (hasMemory(experiment) !== (columns !== undefined) || openKeys(experiment).length > 0)
    throw damaged('its columns or settings do not fit its recipe');
  if (axes.map(({ nodes }) => nodes).join() !== sidesOfPacked(experiment.data).join())
    throw damaged('its grid is not that of its data');
  if (columns?.angles.some(({ column }) => column >= names.length))
    throw damaged('one of its angles is no state');
  const { problem, estimator } = unpackModel(model);
  if (dimension !== dimensionOf(problem.space) || names.length !== problem.space.names.length) {
    throw damaged('its dimension and names do not fit its system');
  }
  for (const stage of stages) {
    const { seen, lagCode, weights } = stage;
    if (lagCode.logarithmic && lagCode.range[0] <= 0)
      throw damaged('its logarithmic lags are not positive');
    if ([seen.states, ...(seen.rests ?? [])].some(({ length }) => length !== names.length))
      throw damaged('its ranges do not fit its states');
    if (weights instanceof Float64Array && isOnGrid(experiment))
      throw damaged('only a dense network has float64 weights');
    const fault =
      estimator.faultIn(stage) ??
      (stage.identification && faultInEquations(stage.identification, names));
    if (fault) throw damaged(fault);
    if (!weights.every(Number.isFinite)) throw damaged('some of its weights are not finite');
  }
}

/** Throws an InputError that names the fault. */
export function readModelFile(text: string): Result {
  const {
    experiment: link,
    loss,
    dimension,
    names,
    stages: written,
    ...run
  } = readStored(MODEL_FILE, text);

  let experiment;
  try {
    experiment = experimentOfLink(link);
  } catch (error) {
    throw isInputError(error) ? damaged(`in its experiment, ${error.message}`) : error;
  }
  const stages = written.map(({ normalisation, precision, weights, ...coding }) => {
    const { buffer, length } = fromBase64(weights);
    const Weights = precision ? Float64Array : Float32Array;
    return {
      scaling: normalisation,
      ...coding,
      weights: new Weights(buffer, 0, Math.floor(length / Weights.BYTES_PER_ELEMENT)),
    };
  });
  const model = { experiment, loss, dimension, names, stages };
  checkConsistency(model);
  return { model, ...run };
}
