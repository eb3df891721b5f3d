import type { EngineName } from '../../engines/engine';
import { asAsked, runKey, scoredAs, trainingKey } from '../../experiment/compare';
import type { Experiment } from '../../experiment/experiment';
import { toLink } from '../../experiment/links/link';
import type { Result } from '../../experiment/result';
import { isOnGrid } from '../../kinds';
import { timedSteps } from '../../kinds/tuning';
import { METHOD_NAMES, type MethodName, METHODS } from '../../methods';
import { InputError } from '../../numerics/input-error';
import { connectModelFiles } from '../../workers/connect';
import { attempt, dismissMessages, notify, report } from '../kit/notices';
import { datasetFor } from './datasets';
import { equationReaderArrival } from './equation-reader';
import { showExperiment, type SwitchOptions } from './experiment';
import { syncWorkers } from './race';
import { freshRun, hasBegun, hasEnded, type RunState, toBeScored, withResult } from './run-state';
import { replayable, unaffectedRuns } from './selectors';
import { getState, setState } from './store';

const LARGEST_MODEL_FILE = 200e6;

/** Makes the bursts in the background, since a trained model needs them only for its plots. */
async function fillInData(): Promise<void> {
  const { experiment, dataset, problem } = getState();
  if (dataset || !problem || problem.measured || isOnGrid(experiment)) return;
  try {
    const made = await datasetFor(experiment);
    if (getState().problem === problem) setState({ dataset: made });
  } catch (error) {
    report(error, 'The bursts could not be made', fillInData);
  }
}

/** Shows finished runs of one experiment, beside any present runs that belong to it too. */
export async function openResults(
  results: Result[],
  origin: RunState['origin'] = 'opened',
  options: SwitchOptions = {},
): Promise<boolean> {
  // Only the experiment of a method with tuples knows λ and Q.
  const { experiment } = (results.find(({ model }) => METHODS[model.loss].usesTuples) ?? results[0])
    .model;
  if (experiment.system === 'equations') await equationReaderArrival();
  const engine: EngineName = experiment.engine === 'webgpu' ? 'webgpu' : 'wasm';
  const belongs = ({ model }: Result): boolean =>
    runKey(asAsked(model.experiment), model.loss) === runKey(asAsked(experiment), model.loss);
  if (!results.every(belongs)) {
    notify('These models come from different experiments. Open them one at a time.');
    return false;
  }
  const state = getState();
  const next = {
    ...experiment,
    engine: state.experiment.engine === 'auto' ? ('auto' as const) : engine,
  };
  const given = results.map((result) => ({
    ...withResult(freshRun(result.model.loss), result),
    origin,
  }));
  const runs = [
    ...given,
    ...unaffectedRuns(state, { ...next, loss: [...METHOD_NAMES] }).filter(hasBegun),
  ];
  const loss = METHOD_NAMES.filter((name) => runs.some((run) => run.loss === name));
  const narrowedFrom = state.narrowedFrom ?? state.experiment.loss;
  const opened = await showExperiment(
    { ...next, loss },
    { ...options, given: { runs: given, engine }, racing: false, narrowedFrom },
  );
  if (opened) void fillInData();
  return opened;
}

/** Whether the experiment on show would train this loss to the weights that another has made. */
export function trainsAlike(other: Experiment, loss: MethodName): boolean {
  const experiment = replayable(getState());
  return (
    [undefined, timedSteps(other, loss)].includes(timedSteps(experiment, loss)) &&
    ['auto', other.engine].includes(experiment.engine) &&
    trainingKey(asAsked(other), loss) === trainingKey(asAsked(experiment), loss)
  );
}

/** Puts finished runs in the place of those that would train to the same weights. */
export function adoptResults(results: Result[], origin: RunState['origin']): void {
  const { experiment, problem, runs, pending, generation } = getState();
  if (pending) return;
  let { engine } = getState();
  const adopted = runs.map((run) => {
    const result = results.find(
      ({ model }) => model.loss === run.loss && trainsAlike(model.experiment, run.loss),
    );
    if (!result || hasEnded(run)) return run;
    const theirs = result.model.experiment;
    const finished = { ...withResult(freshRun(run.loss), result), origin };
    engine = theirs.engine === 'webgpu' ? 'webgpu' : 'wasm';
    return toLink(scoredAs(theirs, experiment)) === toLink(theirs)
      ? finished
      : toBeScored(finished, experiment);
  });
  setState({ runs: adopted, engine, generation: generation + 1 });
  // A model can be shown even while its measurements are missing.
  if (!problem) return void showExperiment(experiment);
  syncWorkers();
  void fillInData();
}

export async function readModels(files: Blob[]): Promise<Result[]> {
  if (files.length === 0) return [];
  return connectModelFiles().once((api) => api.read(files));
}

export async function writeModel(result: Result): Promise<File> {
  const { experiment, loss } = result.model;
  const text = await connectModelFiles().once((api) => api.write(result));
  return new File([text], `${experiment.system}-${loss}.json`, { type: 'application/json' });
}

export function openModelFiles(files: Blob[]): Promise<void> {
  return attempt('The model could not be opened', async () => {
    dismissMessages();
    if (files.some(({ size }) => size > LARGEST_MODEL_FILE)) {
      throw new InputError(
        'This file is over 200 MB, so it is not a model file. Choose a saved model.',
      );
    }
    if (files.length > 0) await openResults(await readModels(files));
  });
}
