import { leavingWarning } from '../data/region';
import { datasetOf, problemOf } from '../kinds';
import { changeOf, type Message, message } from '../numerics/message';
import type { Experiment } from './experiment';
import { SETTINGS } from './settings/table';

/** Which starts the score of a typed ODE leaves out, or that it goes beyond the training data. */
export function regionWarnings(experiment: Experiment): Message[] {
  if (!SETTINGS.testStarts.applies!(experiment)) return [];
  if (experiment.testStarts === 'staying') {
    return [
      message`Ē and σ count only starts whose true trajectories stay in the ranges. To count all, ${changeOf('testStarts', 'anywhere')}.`,
    ];
  }
  const { test, names } = datasetOf({ ...experiment, bursts: 1 });
  const warning = leavingWarning(test, names, problemOf(experiment).bounds);
  return warning ? [warning] : [];
}
