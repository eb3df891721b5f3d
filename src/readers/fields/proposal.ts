import type { ReadOptions } from '../options';
import type { Preview } from '../preview';
import type { Column, Table } from '../tables/table';
import type { Warnings } from '../warnings';

/** One direction of a file's grid. Without positions, its nodes are counted. */
export interface Side {
  name: string;
  nodes: number;
  /** Ascending. */
  positions?: Float64Array;
}

export function nodesAlong(sides: { nodes: number }[]): number[] {
  return sides.map(({ nodes }) => nodes);
}

/** When each snapshot was taken, and where it stands in the file. Without a time, they are counted. */
export interface Snapshots extends Pick<Table, 'lines' | 'unit' | 'breaks' | 'isOrdered'> {
  time?: Column;
  /** Its values are labels. */
  trajectory?: Column;
}

/** How a file would be read as a field. Nothing large is made until it is asked for. */
export interface Proposal {
  /** A guess takes what is `likely`, and mentions what is `possible`. */
  odds: 'likely' | 'possible' | 'unlikely';
  channels: string[];
  sides: Side[];
  preview(): Preview;
  /** Says what was guessed or left out, and throws an InputError where the grid is no grid. */
  snapshots(warnings: Warnings): Snapshots;
  /** Writes a channel's nodes for each snapshot, `width` apart, with NaN where there is no value. */
  copy(channel: number, into: Float32Array, width: number): void;
}

/** The options, with what is known of a file's field before it is looked at. */
export interface FieldOptions extends ReadOptions {
  /** Whether it is to be read as a field, however little it looks like one. */
  isAsked: boolean;
  /** The nodes along each side of a model's grid. One snapshot is then enough. */
  nodes?: number[];
}

/** No stencil fits fewer along a side. */
export const FEWEST_NODES = 4;
/** Fewer than this are taken for a field only when the user says so. */
export const FEWEST_GUESSED = 8;
/** Fewer columns than this may well be in a smooth order by chance. */
export const FEWEST_SMOOTH = 16;
export const MAX_CHANNELS = 16;
/** What a channel is called where the file gives it no name. */
export const CHANNEL = 'u';
export const SIDE_NAMES = ['x', 'y'];
