import type { Dataset, Runs } from '../data/dataset';
import type { Regime } from '../data/regime';
import type { Space, State } from '../data/space';
import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import type { Family } from './family';
import type { Scenario } from './scenario';
import type { Field, NamedStart, System } from './system';
import type { WhatIf } from './what-if';

/** What is to be learned: a simulated system, built in or typed, or measurements. */
export interface Problem {
  space: Space;
  /** The box around the domain, one range for each channel. */
  bounds: Range[];
  /** The states near which measurements came to rest, as in `Seen`. */
  rests?: number[][];
  /** The shortest lags first. */
  regimes: Regime[];
  data: DataPlan;
  /** The largest relative error of a snapshot, where that is known. */
  noise?: number;
  /** The file's name for time, where the file is at hand. */
  timeName?: string;
  /** Measurements have none. */
  truth?: System;
  /** The true systems at other values of the constants that it is learned across. */
  family?: Family;
  /** How a state stands for a function of space, where it does. */
  field?: Field;
  /** Starts worth showing, the usual one first. */
  starts: NamedStart[];
  /** A random start, such as a test trajectory has. */
  drawStart(random: Random): State;
  /** The lags by which a prediction reaches `end`, unless the user names one. */
  lagsUpTo(end: number): number[];
  /** What to show from a start (see `readStart`). Throws an InputError if it cannot be followed. */
  scenario(start: string, whatIf?: WhatIf): Scenario;
}

/** How a problem's data is made. Nothing large exists until it is asked for. */
export interface DataPlan {
  /** About how much memory is still to be taken. */
  bytes: number;
  /** Each run has its own random stream, so any worker may make any piece. */
  pieces: { runs: number; make(): Runs }[];
  /** Takes what the pieces made, in their order. */
  assemble(made: Runs[]): Dataset;
}

export function makeDataset({ data }: Problem): Dataset {
  return data.assemble(data.pieces.map((piece) => piece.make()));
}
