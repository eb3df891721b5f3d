import type { MemoryLimits } from './engine';

/** An amount of memory or arithmetic that a run needs, and the limit that it counts against. */
export interface Need {
  what: string;
  amount: number;
  /** The amount with the batch in its smallest slices, where that is less. */
  sliced?: number;
  against: keyof MemoryLimits | 'dataBytes' | 'stepFlops';
}
