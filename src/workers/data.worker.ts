import { expose } from 'comlink';
import type { Dataset } from '../data/dataset';
import { makeDataset } from '../data/make-dataset';
import type { Measurements } from '../data/measurements';
import { matchesPacked, unpackMeasurements } from '../data/packing';
import { assembleDataset, dataJobs, runDataJob, systemOf } from '../data/simulated';
import { WASM_LIMITS } from '../engines/memory';
import { type Course, measuredCourse, simulatedCourse } from '../evaluation/course';
import {
  describeMeasurements,
  describeModel,
  describeSystem,
  type Subject,
} from '../evaluation/subject';
import type { Experiment } from '../experiment/experiment';
import { checkMemory } from '../training/budget';

/** `measured` is the dataset of an experiment on measurements, which has no system. */
const api = {
  dataJobs,
  runDataJob,
  assembleDataset,
  makeDataset: (experiment: Experiment, measurements?: Measurements) =>
    makeDataset(experiment, measurements),

  /** Whether the experiment's measurements are in its link, or are those supplied. */
  hasMeasurements: ({ data }: Experiment, supplied?: Measurements): boolean =>
    data !== '' && Boolean(unpackMeasurements(data) ?? (supplied && matchesPacked(supplied, data))),

  describeModel,
  describe: (experiment: Experiment, measured?: Dataset): Subject =>
    measured ? describeMeasurements(measured) : describeSystem(systemOf(experiment)),

  checkMemory: (experiment: Experiment, dimension: number, measuredBursts?: number): void =>
    checkMemory(experiment, dimension, WASM_LIMITS, measuredBursts),

  course: (experiment: Experiment, subject: Subject, start: string, measured?: Dataset): Course =>
    subject.measured
      ? measuredCourse(subject, start, measured)
      : simulatedCourse(experiment, systemOf(experiment), start),
};

export type DataApi = typeof api;
expose(api);
