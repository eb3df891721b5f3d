import {
  type Dataset,
  rowsWithSteps,
  type Runs,
  runsOf,
  spansDecades,
  trainingSetOf,
} from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import { arePairs, type Measurements, type Segment } from '../../data/measurements';
import { recordOf } from '../../data/record';
import { filledStates, rowsOf } from '../../data/rows';
import { InputError, quote } from '../../numerics/input-error';
import { changeOf, message } from '../../numerics/message';
import { withWholeStates } from '../../readers/whole-states';
import { tooLittleData } from '../measured';
import { withDelays } from './delays';

export interface Preparation {
  delays: number;
  /** The most steps that a test prediction takes. */
  horizon: number;
  holdOut: number;
  /** Whether it is for a method with memory, which takes inputs and holes as they are. */
  hasMemory: boolean;
}

/** For a method that steps from whole states and nothing else: a parameter is then a constant state. */
function asPlainStates(measurements: Measurements): Measurements {
  const { timeName, stateNames, inputs = [], segments } = withWholeStates(measurements);
  const driving = inputs.find(({ isParameter }) => !isParameter);
  if (driving) {
    throw new InputError(
      message`This recipe takes no input. To use ${quote(driving.name)}, ${changeOf('recipe', 'auto')}.`,
    );
  }
  if (inputs.length === 0) return { timeName, stateNames, segments };
  const widened = segments.map((segment) => {
    const rows = Array.from(segment.times, (_, row) => rowsOf(segment, row, row + 1));
    const states = Float64Array.from(rows.flatMap(({ states, inputs }) => [...states, ...inputs!]));
    return { trajectory: segment.trajectory, times: segment.times, states };
  });
  return {
    timeName,
    stateNames: [...stateNames, ...inputs.map(({ name }) => name)],
    segments: widened,
  };
}

export function measuredDataset(
  measurements: Measurements,
  { delays, horizon, holdOut: part, hasMemory }: Preparation,
): Dataset {
  const embedded = withDelays(hasMemory ? measurements : asPlainStates(measurements), delays);
  const { firstTest } = measurements;
  const names = embedded.stateNames;
  const dimension = names.length;
  const split = holdOut(embedded.segments, part, firstTest);
  const hasSteps = (steps: number): boolean =>
    split.training.some(({ times }) => times.length > steps);
  const takesOneStep = hasMemory || arePairs(embedded.segments.map(({ times }) => times.length));
  if (!hasSteps(takesOneStep ? 1 : 2) || (part > 0 && split.heldOut.length === 0))
    throw tooLittleData();
  const record = recordOf({ ...embedded, firstTest }, part);
  const centres = record.profiles.map(({ centre }) => centre);
  const filled = (segments: Segment[]): Runs =>
    runsOf(
      segments.map((segment) => ({ ...segment, states: filledStates(segment, centres) })),
      dimension,
    );
  const heldOut = stretchesOf(hasMemory ? record.heldOut : split.heldOut);
  const [training, test] = [filled(hasMemory ? record.training : split.training), filled(heldOut)];
  const longest = heldOut.reduce((most, { times }) => Math.max(most, times.length - 1), 0);
  return {
    dimension,
    names,
    record,
    training: [{ ...trainingSetOf(training), logarithmic: hasMemory && spansDecades(training) }],
    test: {
      ...test,
      firstRows: rowsWithSteps(test, 1),
      steps: Math.min(horizon, longest),
      pooled: true,
      ...(hasMemory && { withHistory: { heldOut: record.heldOut, columns: record.columns } }),
    },
  };
}
