import type { Dataset, Runs } from '../data/dataset';
import type { Measured } from '../data/measured-fields';
import type { Experiment } from '../experiment/experiment';
import { problemOf } from '../kinds';

/** What a thread does to make data. */
export const dataTasks = {
  /** How many pieces there are to make; where there are none, the dataset itself. */
  planData(experiment: Experiment, measurements?: Measured): { pieces: number; dataset?: Dataset } {
    const { data } = problemOf(experiment, { measurements });
    const pieces = data.pieces.length;
    return { pieces, dataset: pieces === 0 ? data.assemble([]) : undefined };
  },
  makePiece: (experiment: Experiment, piece: number): Runs =>
    problemOf(experiment).data.pieces[piece].make(),
  assembleData: (experiment: Experiment, made: Runs[]): Dataset =>
    problemOf(experiment).data.assemble(made),
};

export type DataTasks = typeof dataTasks;
