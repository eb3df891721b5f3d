import type { Calendar } from '../../data/calendar';
import type { MethodName } from '../../methods';
import type { Range } from '../../numerics/statistics';

/** A colour of the theme. Each loss also has its own dash. */
export type Ink = MethodName | 'truth' | 'data' | 'faint' | 'accent' | `series-${number}`;

/** How many series colours there are, counted from 0, for curves that are not told apart by loss. */
export const SERIES_COLOURS = 4;

export interface Axis {
  title: string;
  log?: boolean;
  /** Labels its times as dates. */
  calendar?: Calendar;
  /** Fitted to the traces if missing. A range that changes undoes the user's zoom. */
  range?: Range;
  /** The only places to label, with their labels. */
  ticks?: { at: number; label: string }[];
}

export interface Panel {
  title?: string;
  x: Axis;
  y: Axis;
  square?: boolean;
}

export interface Trace {
  name: string;
  /** A line if missing. A curve is a smoothed line, and a region a filled outline. */
  kind?: 'line' | 'curve' | 'region' | 'dots' | 'rings' | 'crosses' | 'heat';
  /** NaN breaks a line. */
  x: number[];
  y: number[];
  /** For heat: one row for each y. */
  z?: number[][];
  /** Its index among the layout's panels; 0 if missing. */
  panel?: number;
  ink?: Ink;
  /** A multiple of the theme's line width or dot size. */
  weight?: number;
  opacity?: number;
  /** Drops the dash of its loss. */
  solid?: boolean;
  /** Dashes a line that has no dash of its own. */
  dashed?: boolean;
  /** Scenery, which has no legend entry and does not answer to the pointer. */
  backdrop?: boolean;
  /** For heat: separate cells, not a smooth field. */
  tiled?: boolean;
  /** For heat: what is written in each cell. */
  labels?: string[][];
  /** What each point says under the pointer, and the key that a click on it gives. Heat's go row by row. */
  marks?: { text: string; key?: string }[];
}

/** A trace's points, without its name and style. */
export type Line = Pick<Trace, 'x' | 'y' | 'panel' | 'kind'>;

export interface FigureLayout {
  /** In reading order; a missing one leaves a gap. */
  panels: (Panel | undefined)[];
  /** Chosen to suit the plot's shape if missing. A narrow plot swaps given rows and columns. */
  columns?: number;
  /** How tall each row is beside the others; all alike if missing. */
  rowHeights?: number[];
  /** Axes that all the panels have in common, which are labelled at the edge only. */
  shared?: 'x' | 'both';
  /** The one scale of all the heat maps. With `log`, their values are powers of ten. */
  colours?: { title: string; range: Range; diverging?: boolean; log?: boolean };
  /** Written across a plot that has nothing to show yet. */
  hint?: string;
}

/** A plot as a plain value. All its text is plain text, and may be the user's. */
export interface Figure {
  title: string;
  /** What it shows, in a sentence, for those who cannot see it. */
  summary: string;
  traces: Trace[];
  layout: FigureLayout;
  /** Remarks on the curves, such as where one blew up. */
  notes?: string[];
}

/** The first trace of each name that needs explaining. */
export function legendOf({ traces }: Figure): Trace[] {
  const listed = traces.filter(({ kind, backdrop }) => !backdrop && kind !== 'heat');
  return listed.filter(({ name }, i) => listed.findIndex((other) => other.name === name) === i);
}
