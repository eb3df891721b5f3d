import type { Message } from '../numerics/message';

/* The settings and results of fitting and discovery. It holds only types, so importing it loads nothing. */

/** The table of settings explains each. */
export interface EquationSettings {
  modelEquations: string;
  free: string;
  observe: string;
  log: string;
  weights: 'auto' | 'equal';
  terms: string;
}

export interface IdentificationSettings extends EquationSettings {
  seed: number;
  /** A quick search for equations gives up sooner. */
  effort?: string;
  /** Whether the text's values and starts are the truth behind simulated data, which a fair fit must not know. */
  isBlind?: boolean;
}

/** Which columns the equations measure, and which drive them. */
export interface Binding {
  measured: { column: string; formula: string; isLog: boolean }[];
  inputs: { column: string; name: string }[];
}

/** A value with its standard error and 95% interval. Null stands for what the data does not determine. */
export interface Estimate {
  value: number;
  error: number | null;
  low: number | null;
  high: number | null;
}

export interface Constant extends Estimate {
  name: string;
  /** For a start: its place among `starts`. */
  start?: number;
}

/** Equations that were found, as they rank beside the best. */
export interface Alternative {
  equations: string;
  terms: number;
  nrmse: number;
  /** Whether the data cannot tell it from the best. */
  isAsGood: boolean;
  isBest: boolean;
}

/** Equations with their constants, and all that it takes to forecast with them and to draw them over the data. */
export interface Identification extends Binding {
  /** The text, with its values. */
  equations: string;
  constants: Constant[];
  /** The correlation matrix of `constants`. */
  correlations: (number | null)[][];
  /** The error in the columns' own units, and as a fraction of their spread. */
  rmse: number;
  nrmse: number;
  verdict: 'good' | 'weak' | 'failed';
  notes: Message[];
  /** Only where the equations were found: how many terms they have, and their rivals from simple to exact. */
  terms?: number;
  alternatives?: Alternative[];
  /** The fitted trajectories. A PDE has none. */
  solution?: Solution;
  /** Only for a PDE: how many waves of a field are above its noise. */
  waves?: number;
}

/** The fitted trajectories. */
export interface Solution {
  /** The states whose starts were fitted. The others' hold at `startTime`. */
  openStarts: string[];
  startTime?: number;
  /** The rows of a piece, where no single trajectory follows a whole run. */
  pieceRows?: number;
  /** The states at which each run, or each piece, begins. */
  starts: number[];
  /** Some states along the way, from which hidden ones are sought. */
  waypoints: number[][];
  /** How far each state moves, and the time and the rows in which they do. */
  scales: number[];
  pace: { rows: number; time: number };
  /** What the inputs are where no file says. */
  usualInputs: number[];
  /** In a map: the time that one step takes. */
  mapStep?: number;
}

/** How far a search has come, from 0 to 1, and its least error so far as a part of the data's spread. */
interface SearchProgress {
  fraction: number;
  nrmse: number;
}

/** Work that can be followed and stopped. */
export type Search<Found = Identification> = Generator<SearchProgress, Found>;
