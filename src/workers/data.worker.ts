import { expose } from 'comlink';
import type { Dataset } from '../data/dataset';
import { makeDataset, measurementsOf } from '../data/make-dataset';
import type { Measurements } from '../data/measurements';
import { assembleDataset, dataJobs, runDataJob, systemOf } from '../data/simulated';
import { WASM_LIMITS } from '../engines/memory';
import { type Course, measuredCourse, simulatedCourse } from '../evaluation/course';
import { describeMeasurements, describeSystem, type Subject } from '../evaluation/subject';
import type { Experiment } from '../experiment/experiment';
import { isInputError } from '../numerics/input-error';
import { checkMemory } from '../training/budget';

/** `measured` is the dataset of an experiment on measurements, which has no system. */
const api = {
  dataJobs,
  runDataJob,
  assembleDataset,
  makeDataset: (experiment: Experiment, measurements?: Measurements) =>
    makeDataset(experiment, measurements),

  /** Why the experiment's measurements are not at hand, if they are not. */
  missingMeasurements(experiment: Experiment, supplied?: Measurements): string | undefined {
    try {
      measurementsOf(experiment, supplied);
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  },

  describe: (experiment: Experiment, measured?: Dataset): Subject =>
    measured ? describeMeasurements(measured) : describeSystem(systemOf(experiment)),

  checkMemory: (experiment: Experiment, dimension: number, measuredBursts?: number): void =>
    checkMemory(experiment, dimension, WASM_LIMITS, measuredBursts),

  course: (experiment: Experiment, start: string, measured?: Dataset): Course =>
    measured
      ? measuredCourse(measured, start)
      : simulatedCourse(experiment, systemOf(experiment), start),
};

export type DataApi = typeof api;
expose(api);
