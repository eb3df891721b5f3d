import type { Dataset } from '../data/dataset';
import type { Measurements } from '../data/measurements';
import type { Course } from '../evaluation/course';
import type { Subject } from '../evaluation/subject';
import { dataKey } from '../experiment/compare';
import { type Experiment, isOnGrid } from '../experiment/experiment';
import type { Model } from '../networks/model';
import { isInputError } from '../numerics/input-error';
import { connectData } from '../workers/connect';
import { Cancelled } from '../workers/connection';
import { cachedDataset, datasetFor } from './datasets';
import { notify } from './notices';
import { getState, type PlaygroundState } from './state';

export type Prepared = Pick<PlaygroundState, 'subject' | 'course' | 'dataset'> & { start?: string };

export interface Wishes {
  start?: string;
  measurements?: Measurements;
  /** A model of the experiment, which can be shown even if its measurements are missing. */
  model?: Model;
  /** For trained models, which are shown without waiting for their data. */
  skipData: boolean;
  isWanted(): boolean;
}

const worker = connectData();

/** Whether the experiment is on measurements, and waits for their file. */
export function lacksMeasurements({ experiment, dataset }: PlaygroundState): boolean {
  return experiment.system === 'data' && !dataset;
}

export function courseFor(
  experiment: Experiment,
  subject: Subject,
  start = '',
  dataset?: Dataset,
): Promise<Course> {
  return worker.call((api) =>
    api.course(experiment, subject, start, subject.measured ? dataset : undefined),
  );
}

/** A start that cannot be followed is reported, and the usual one takes its place. */
async function courseOrUsual(
  experiment: Experiment,
  subject: Subject,
  start?: string,
  dataset?: Dataset,
): Promise<Prepared> {
  try {
    return { course: await courseFor(experiment, subject, start, dataset), start };
  } catch (error) {
    if (!start || !isInputError(error)) throw error;
    const course = await courseFor(experiment, subject, '', dataset);
    notify(error.message);
    return { course, start: undefined };
  }
}

async function withoutMeasurements(next: Experiment, { model, start }: Wishes): Promise<Prepared> {
  if (!model) return { start };
  const subject = await worker.call((api) => api.describeModel(model));
  return { subject, ...(await courseOrUsual(next, subject, start)) };
}

/** All that showing an experiment takes. It changes nothing, and throws if it cannot be run. */
export async function prepare(next: Experiment, wishes: Wishes): Promise<Prepared> {
  const { start, measurements } = wishes;
  const now = getState();
  const known =
    dataKey(next) === dataKey(now.experiment) && !lacksMeasurements(now) ? now : undefined;
  const makeData = (): Promise<Dataset> =>
    wishes.isWanted() ? datasetFor(next, measurements) : Promise.reject(new Cancelled());

  let dataset = known?.dataset ?? cachedDataset(next);
  if (next.system === 'data' && !dataset) {
    const isAtHand = await worker.call((api) => api.hasMeasurements(next, measurements));
    if (!isAtHand) return withoutMeasurements(next, wishes);
    dataset = await makeData();
  }
  const measured = next.system === 'data' ? dataset : undefined;
  const subject = known?.subject ?? (await worker.call((api) => api.describe(next, measured)));
  await worker.call((api) =>
    api.checkMemory(next, subject.dimension, measured?.training[0].firstRows.length),
  );

  const isSameCourse = known?.course && known.page.start === start;
  const shown = isSameCourse
    ? { course: known.course, start }
    : await courseOrUsual(next, subject, start, dataset);
  if (!wishes.skipData && !isOnGrid(next)) dataset ??= await makeData();
  return { subject, dataset, ...shown };
}
