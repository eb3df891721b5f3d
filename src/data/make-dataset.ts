import type { Experiment } from '../experiment/experiment';
import { InputError } from '../numerics/input-error';
import type { Dataset } from './dataset';
import { measuredDataset } from './measured';
import type { Measurements } from './measurements';
import { matchesPacked, unpackMeasurements } from './packing';
import { assembleDataset, dataJobs, runDataJob } from './simulated';

/** An experiment's measurements: those in its link, or `supplied` if they match its fingerprint. */
export function measurementsOf(experiment: Experiment, supplied?: Measurements): Measurements {
  if (experiment.data === '')
    throw new InputError('There are no measurements yet. Give a data file.');
  const measurements = unpackMeasurements(experiment.data);
  if (measurements) return measurements;
  if (!supplied)
    throw new InputError(
      'This experiment holds only a fingerprint of its data. Give the data file too.',
    );
  if (matchesPacked(supplied, experiment.data)) return supplied;
  throw new InputError(
    'These are not the measurements that this experiment was made with: their fingerprints differ.',
  );
}

export function makeDataset(
  experiment: Experiment,
  measurements?: Measurements,
  onProgress?: (fraction: number) => void,
): Dataset {
  if (experiment.system === 'data')
    return measuredDataset(experiment, measurementsOf(experiment, measurements));
  const results = dataJobs(experiment).map((job, index, jobs) => {
    onProgress?.(index / jobs.length);
    return runDataJob(experiment, job);
  });
  return assembleDataset(experiment, results);
}
