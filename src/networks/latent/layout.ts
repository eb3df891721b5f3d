import type { Angle } from '../../data/angles';
import type { InputTiming } from '../../data/input-timing';
import type { Space } from '../../data/space';

/** What a model of measurements carries beyond the last row. */
export interface Memory {
  /** States beyond the measured ones. */
  hidden: number;
  /** How many typical lags before the start the encoder reads. */
  history: number;
  /** The states whose level nothing depends on, such as a free position. */
  drifting: number[];
  /** The most means of rows that the encoder reads. */
  mostPoints: number;
  /** Whether the inputs keep their values from row to row, and how many typical lags late they act. */
  holdsInputs: boolean;
  inputDelay: number;
  /** Whether it only ever takes whole typical lags. */
  isMap: boolean;
}

/**
 * A latent state z holds the measured states, with the cosine in an angle's place; then the sine of
 * each angle; and then the hidden states.
 */
export interface LatentLayout extends Memory {
  states: number;
  angles: Angle[];
  inputs: number;
  /** How many entries of z stand for what was measured, and how many there are in all. */
  measured: number;
  size: number;
  /** The encoder reads the last row, and before it `points` means of `rowsPerPoint` even rows each. */
  points: number;
  rowsPerPoint: number;
  features: number;
}

/** The encoder reads about this many numbers at most, so that SOAP still rotates its matrices. */
const USUAL_FEATURES = 120;

export function layoutOf({ names, columns }: Space, memory: Memory): LatentLayout {
  const { angles = [], inputs: { length: inputs } = [] } = columns ?? {};
  const measured = names.length + angles.length;
  const mostPoints = Math.min(
    memory.mostPoints,
    Math.floor(USUAL_FEATURES / (measured + inputs)) - 1,
  );
  const rowsPerPoint = Math.max(1, Math.ceil(memory.history / Math.max(2, mostPoints)));
  const points = Math.floor(memory.history / rowsPerPoint);
  return {
    ...memory,
    states: names.length,
    angles,
    inputs,
    measured,
    size: measured + memory.hidden,
    points,
    rowsPerPoint,
    features: (points + 1) * (measured + inputs),
  };
}

/** How many even rows the encoder reads, the last among them. */
export function rowsRead({ points, rowsPerPoint }: LatentLayout): number {
  return points * rowsPerPoint + 1;
}

/** The timing is undefined where the inputs are neither held nor delayed. */
export function inputTimingOf(
  { inputs, holdsInputs, inputDelay }: LatentLayout,
  typicalLag: number,
): InputTiming | undefined {
  if (inputs === 0 || !(holdsInputs || inputDelay > 0)) return undefined;
  return { isHeld: holdsInputs, deadTime: inputDelay * typicalLag };
}
