import type { Experiment } from '../experiment/experiment';
import { InputError } from '../numerics/input-error';
import { extent, median } from '../numerics/statistics';
import { concatenate, type Dataset, rowsWithSteps, type Runs } from './dataset';
import { withDelays } from './delays';
import type { Measurements, Segment } from './measurements';

const HELD_OUT = 1 / 5;

export interface Split {
  training: Segment[];
  heldOut: Segment[];
}

function rowsOf(segment: Segment, from: number, to?: number): Segment {
  const { trajectory, times, states } = segment;
  const dimension = states.length / times.length;
  const end = to ?? times.length;
  return {
    trajectory,
    times: times.subarray(from, end),
    states: states.subarray(from * dimension, end * dimension),
  };
}

/** The forecast starts from the last row that training saw, so no step is in both parts. */
function splitInTime(segments: Segment[]): Split {
  const rows = segments.reduce((total, segment) => total + segment.times.length, 0);
  let left = rows - Math.max(1, Math.round(rows * HELD_OUT));
  const split: Split = { training: [], heldOut: [] };
  for (const segment of segments) {
    const { length } = segment.times;
    if (left > 0) split.training.push(rowsOf(segment, 0, Math.min(left, length)));
    if (left < length) split.heldOut.push(rowsOf(segment, Math.max(0, left - 1)));
    left -= length;
  }
  return split;
}

/** Holds out the last fifth of the trajectories, or of the rows of a single one. */
export function holdOut({ segments }: Measurements): Split {
  const usable = segments.filter((segment) => segment.times.length > 1);
  const trajectories = [...new Set(usable.map((segment) => segment.trajectory))];
  if (trajectories.length < 2) return splitInTime(usable);
  const held = new Set(
    trajectories.slice(-Math.max(1, Math.round(trajectories.length * HELD_OUT))),
  );
  return {
    training: usable.filter((segment) => !held.has(segment.trajectory)),
    heldOut: usable.filter((segment) => held.has(segment.trajectory)),
  };
}

function runsOf(segments: Segment[], dimension: number): Runs {
  const none = { dimension, states: new Float64Array(0), lags: new Float64Array(0) };
  const pieces = segments.map(({ times, states }) => {
    const lags = times.map((time, row) => (row + 1 < times.length ? times[row + 1] - time : 0));
    return { dimension, states, lags };
  });
  return concatenate([none, ...pieces]);
}

export function measuredDataset(experiment: Experiment, measurements: Measurements): Dataset {
  const embedded = withDelays(measurements, experiment.delays);
  const names = embedded.stateNames;
  const dimension = names.length;
  const split = holdOut(embedded);
  const [training, test] = [runsOf(split.training, dimension), runsOf(split.heldOut, dimension)];
  const [bursts, starts] = [rowsWithSteps(training, 2), rowsWithSteps(test, 1)];
  if (bursts.length === 0 || starts.length === 0) {
    throw new InputError(
      'There is too little data: once a fifth is held out for testing, training needs three rows in a row and the test two. Add more rows.',
    );
  }
  const lags = training.lags.filter((lag) => lag > 0);
  const longest = split.heldOut.reduce((most, { times }) => Math.max(most, times.length - 1), 0);
  return {
    dimension,
    names,
    training: [
      {
        ...training,
        firstRows: bursts,
        lagRange: extent(lags),
        typicalLag: median(lags),
        logarithmic: false,
      },
    ],
    test: {
      ...test,
      firstRows: starts,
      steps: Math.min(experiment.horizon, longest),
      pooled: true,
    },
  };
}
