import { sin } from '../../numerics/elementary';
import { Random } from '../../numerics/random';
import { toCsv } from '../../data/csv';
import type { Measurements, Segment } from '../../data/measurements';
import type { Velocity } from '../../numerics/ode/stepper';
import { odeOnBox } from '../ode';
import { rowsOf } from '../../data/rows';
import { rounded, unevenTimes } from './readings';

const ROWS = 400;
const LAGS = [0.14, 0.26] as const;

/** The first state alone, with noise. */
function measure(
  velocity: Velocity,
  start: number[],
  times: Float64Array,
  noise: number,
  random: Random,
): Float64Array {
  const { solve } = odeOnBox(
    velocity,
    start.map(() => [-3, 3]),
  );
  return Float64Array.from(solve(start, times), ([position]) =>
    rounded(position + noise * random.normal()),
  );
}

/** A Van der Pol oscillator whose speed was not measured. */
export function partlyMeasured(): Measurements {
  const random = new Random(1, 'partly measured sample');
  const times = unevenTimes(ROWS, LAGS, random);
  const velocity: Velocity = ([x, v], rate) => rate.set([v, 1.5 * (1 - x * x) * v - x]);
  const states = measure(velocity, [0.5, 0], times, 0.03, random);
  return {
    timeName: 'time',
    stateNames: ['position'],
    segments: [{ trajectory: 0, times, states }],
  };
}

/** A stiffening spring, pushed by a force that never repeats. */
export function driven(): Measurements {
  const random = new Random(1, 'driven sample');
  const times = unevenTimes(ROWS, LAGS, random);
  const force = (t: number): number =>
    sin(0.23 * t) + 0.8 * sin(0.71 * t + 1) + 0.6 * sin(1.37 * t + 2) + 0.5 * sin(2.3 * t);
  const velocity: Velocity = ([x, v, t], rate) =>
    rate.set([v, force(t) - 0.6 * v - x - x * x * x, 1]);
  const states = measure(velocity, [0, 0, 0], times, 0.01, random);
  return {
    timeName: 'time',
    stateNames: ['position'],
    inputs: [{ name: 'force', isParameter: false }],
    segments: [{ trajectory: 0, times, states, inputs: times.map((time) => rounded(force(time))) }],
  };
}

/** Measurements of one trajectory, as a table. */
export function asTable({
  timeName,
  stateNames,
  inputs = [],
  segments: [segment],
}: Measurements): string {
  const cells = ({ times, states, inputs }: Segment): number[] => [
    ...times,
    ...states,
    ...(inputs ?? []),
  ];
  return toCsv(
    [timeName, ...stateNames, ...inputs.map(({ name }) => name)],
    Array.from(segment.times, (_, row) => cells(rowsOf(segment, row, row + 1))),
  );
}
