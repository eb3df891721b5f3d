import { sin } from '../numerics/elementary';
import { deviation, extent, mean, median, rootMeanSquare } from '../numerics/statistics';
import { type Angle, angleIn } from './angles';
import { type ForecastOrigin, stepsAfter } from './forecast-origin';
import { holdOut } from './hold-out';
import type { Measurements, Segment } from './measurements';
import { type Pace, paceOf } from './pace';
import { columnOf } from './rows';
import type { Columns } from './space';
import { spikeHeight, spikesIn } from './spikes';

/** What the training rows show of one state. */
interface Profile extends Pace {
  centre: number;
  /** The standard deviation, or 1 for a state that never moves. */
  spread: number;
  /** How many lone values stand far from their neighbours, in the training and the held-out rows. */
  spikes: [training: number, heldOut: number];
}

/** Measurements split into training and held-out rows. All but `heldOut` and its spikes comes from the former. */
export interface MeasuredRecord {
  columns: Columns;
  /** With NaN in the place of spikes. */
  training: Segment[];
  /** Each has enough rows before it to warm a forecast up. */
  heldOut: ForecastOrigin[];
  profiles: Profile[];
  /** The rows of one main period of the motion. */
  period: number;
  /** The most rows of history that a forecast can count on. */
  warmUp: number;
}

const [SHORTEST_PERIOD, LONGEST_WARM_UP] = [12, 1000];

/** One state in each segment. */
export function runsOfState(segments: Segment[], states: number, column: number): Float64Array[] {
  return segments.map((segment) => columnOf(segment.states, states, column));
}

/** The part of the states' spread that is white noise. */
export function noiseOf({ profiles }: MeasuredRecord): number {
  return rootMeanSquare(profiles.map(({ noise }) => noise));
}

function profileOf(runs: Float64Array[], angle?: Angle): Omit<Profile, 'spikes'> {
  const known = runs.flatMap((values) => [...values].filter((value) => !Number.isNaN(value)));
  const smooth = angle
    ? runs.map((values) => values.map((value) => sin((2 * Math.PI * value) / angle.turn)))
    : runs;
  return { ...paceOf(smooth), centre: mean(known) || 0, spread: deviation(known) || 1 };
}

/** A record whose training rows have been transformed, with the profiles that they now show. */
export function withProfiles(record: MeasuredRecord): MeasuredRecord {
  const { training, profiles, columns } = record;
  const renewed = profiles.map(({ spikes }, k) => ({
    ...profileOf(
      runsOfState(training, profiles.length, k),
      columns.angles.find(({ column }) => column === k),
    ),
    spikes,
  }));
  return { ...record, profiles: renewed };
}

/** A stretch with no past of its own gives its first rows to the warm-up. */
export function warmed(origins: ForecastOrigin[], warmUp: number): ForecastOrigin[] {
  return origins.map((origin) =>
    origin.row > 0
      ? origin
      : { ...origin, row: Math.min(warmUp, Math.floor(stepsAfter(origin) / 2)) },
  );
}

export function recordOf(
  { timeName, stateNames, inputs = [], segments, firstTest }: Measurements,
  part: number,
): MeasuredRecord {
  const split = holdOut(segments, part, firstTest);
  const training = split.training.map((segment) => ({
    ...segment,
    states: segment.states.slice(),
  }));
  const width = stateNames.length;
  const angles: Angle[] = [];

  const profiles = stateNames.map((_, column): Profile => {
    const runs = runsOfState(training, width, column);
    const angle = angleIn(runs, column);
    if (angle) angles.push(angle);
    const height = angle ? Infinity : spikeHeight(runs);
    const spikes: Profile['spikes'] = [0, 0];
    for (const [i, values] of runs.entries()) {
      for (const row of spikesIn(values, height)) {
        training[i].states[row * width + column] = values[row] = NaN;
        spikes[0]++;
      }
    }
    for (const { segment, row } of split.heldOut)
      spikes[1] += spikesIn(columnOf(segment.states, width, column).subarray(row), height).length;
    return { ...profileOf(runs, angle), spikes };
  });

  const paces = profiles.map(({ rows }) => rows).filter(Number.isFinite);
  const period = Math.max(SHORTEST_PERIOD, Math.round(2 * Math.PI * median(paces)) || 0);
  // Half of the rows lie in segments of at least this length.
  const usualLength = median(
    training.flatMap(({ times }) => Array.from(times, () => times.length)),
  );
  const warmUp = Math.min(period, LONGEST_WARM_UP, Math.floor(usualLength / 4) || 0);
  const ranged = inputs.map((input, k) => ({
    ...input,
    range: extent(training.flatMap((segment) => extent(segment.inputs!, k, inputs.length))),
    mean: mean(training.flatMap((segment) => [...columnOf(segment.inputs!, inputs.length, k)])),
  }));
  return {
    columns: { time: timeName, inputs: ranged, angles },
    ...{ training, heldOut: warmed(split.heldOut, warmUp), profiles, period, warmUp },
  };
}
