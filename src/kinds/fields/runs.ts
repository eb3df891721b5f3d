import type { FieldSegment } from '../../data/measured-fields';
import { type Runs, runsOf, type TrainingSet, trainingSetOf } from '../../data/dataset';
import { holdOut, stretchesOf } from '../../data/hold-out';
import { timesAfter } from '../../data/lags';

/** Each run as a trajectory of its own. */
export function segmentsOf({ dimension, states, lags }: Runs): FieldSegment[] {
  const segments: FieldSegment[] = [];
  for (let first = 0, end; first < lags.length; first = end) {
    end = lags.indexOf(0, first) + 1;
    segments.push({
      trajectory: segments.length,
      times: Float64Array.of(0, ...timesAfter([...lags.subarray(first, end - 1)])),
      states: states.subarray(first * dimension, end * dimension) as Float32Array,
    });
  }
  return segments;
}

/** Holds snapshots out as `holdOut` does rows. The training set has no bursts if there are too few. */
export function splitFields(
  segments: FieldSegment[],
  dimension: number,
  part: number,
): { training: TrainingSet; heldOut: Runs; heldOutTimes: Float64Array[] } {
  const { training, heldOut } = holdOut(segments, part);
  const stretches = stretchesOf(heldOut);
  return {
    training: trainingSetOf(runsOf(training, dimension)),
    heldOut: runsOf(stretches, dimension),
    heldOutTimes: stretches.map(({ times }) => times),
  };
}

/** The most steps that any run takes. */
export function longestRun({ lags }: Runs): number {
  let [longest, steps] = [0, 0];
  for (const lag of lags) longest = Math.max(longest, (steps = lag > 0 ? steps + 1 : 0));
  return longest;
}
