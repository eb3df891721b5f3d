import type { Message } from '../numerics/message';
import type { Dynamics } from '../dynamics/dynamics';

/** A forecast's root mean square error over its first `steps`, in units of the states' spread. */
export type ErrorOver = (steps: number) => number;

/** How one kind of measurements tests a forecast. */
export interface HeldOutTest {
  /** How many rows ahead the forecasts run. */
  span: number;
  trainingRows: number;
  heldOutRows: number;
  /** The part of the states' spread that is white noise. */
  noise: number;
  /** The mean of the training states. */
  mean: ArrayLike<number>;
  onHeldOut(dynamics: Dynamics): Promise<ErrorOver>;
  onTraining(dynamics: Dynamics): Promise<ErrorOver>;
  /** A state that looks like an input, with its remedy. */
  missingInput?(hasFailed: boolean): Message | undefined;
  /** What was done to the data, which is worth knowing whatever the verdict. */
  remarks: Message[];
  /** What to try for a poor forecast with no other cause. */
  remedy: Message;
  /** Whether the remedy is worth giving even where a cause is found. */
  isRemedyUrgent?: boolean;
}
