import type { Dataset } from '../data/dataset';
import type { Engine, EngineName } from '../engines/engine';
import { openKeys, withStandIns } from '../experiment/choices';
import type { Experiment } from '../experiment/experiment';
import { datasetOf, problemOf } from '../kinds';
import type { MethodName } from '../methods';
import { sum } from '../numerics/statistics';
import { chooseEngine } from './choose-engine';
import { Run } from './run';
import { raceSeconds } from './step-time';

export interface Estimate {
  engine: EngineName;
  obstacle?: string;
  /** For the whole race on this device, with any data that is still to be made. */
  seconds: number;
}

const TRIAL_SECONDS = 0.12;

/** Just enough data for steps that cost what the real ones will. */
function trialData(experiment: Experiment): Dataset {
  const snapshots = Math.max(3, experiment.rollout + 1);
  // Each run then holds one window.
  const bursts = Math.min(experiment.bursts, experiment.batch * (snapshots - 2));
  return datasetOf({ ...experiment, bursts, snapshots, spinUp: 0, testRuns: 1, horizon: 1 });
}

function secondsOfData(experiment: Experiment): number {
  const [oneRun] = problemOf({ ...experiment, bursts: 1 }).data.pieces;
  const started = performance.now();
  oneRun.make();
  const seconds = (performance.now() - started) / 1000;
  return seconds * sum(problemOf(experiment).data.pieces.map(({ runs }) => runs));
}

async function secondsOfTraining(
  experiment: Experiment,
  loss: MethodName,
  dataset: Dataset,
  engine: Engine,
): Promise<number> {
  if (experiment.seconds > 0) return experiment.seconds;
  const run = await Run.start({ ...experiment, validation: 'none' }, loss, dataset, engine);
  try {
    // The first steps also compile.
    await run.advanceFor(TRIAL_SECONDS);
    const { step, seconds } = run;
    await run.advanceFor(TRIAL_SECONDS);
    return run.step > step ? (run.steps * (run.seconds - seconds)) / (run.step - step) : seconds;
  } finally {
    run.dispose();
  }
}

/** Times a few steps of each loss. */
export async function estimate(experiment: Experiment, made?: Dataset): Promise<Estimate> {
  const dataset = made ?? trialData(experiment);
  const { engine, obstacle } = await chooseEngine(experiment, dataset);
  const each: number[] = [];
  for (const loss of experiment.loss)
    each.push(await secondsOfTraining(withStandIns(experiment), loss, dataset, engine));
  // Trials take about as long as one run.
  const trials = openKeys(experiment).length > 0 ? each[0] : 0;
  const cores = navigator.hardwareConcurrency;
  const training = raceSeconds(each, engine.name, cores);
  return {
    engine: engine.name,
    obstacle,
    seconds: trials + training + (made ? 0 : secondsOfData(experiment) / cores),
  };
}
