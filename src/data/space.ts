import type { Range } from '../numerics/statistics';
import { type Axis, positionsAlong } from './measured-fields';
import type { Input } from './measurements';
import type { Angle } from './angles';

/** A number that stays as it is along a trajectory, and differs between them. */
export interface Parameter {
  name: string;
  /** What training covers. */
  range: Range;
  /** The default value. */
  value: number;
}

/** How the time t enters a system's equation. */
export interface Forcing {
  /** The periods of the terms that repeat. */
  periods: number[];
  /** Whether t also enters in a way that never repeats. */
  isAperiodic: boolean;
}

/** Training covers the times from 0 to `span`. */
interface Clock extends Forcing {
  span: number;
}

/** What a model with memory knows of its file, beyond the states' names. */
export interface Columns {
  time: string;
  /** With the ranges that training saw, and their means unless a model file lacks them. */
  inputs: (Input & { range: Range; mean?: number })[];
  angles: Angle[];
}

/** What a state is: one number for each channel, or on a grid all the nodes of one channel after another. */
export interface Space {
  /** The channels' names, in plain text. They may be the user's. */
  names: string[];
  /** The nodes along each side of the grid; empty without one. */
  sides: number[];
  /** For each side, whether it ends at walls. The grid is periodic if this is missing. */
  walls?: boolean[];
  /** For boundary conditions that all fields share: whether each end reflects oddly, and whether its value is constant. */
  mirrors?: { turns: boolean; stays: boolean }[];
  /** Only measured fields have them. */
  axes?: Axis[];
  /** With the clock, the context: what a flow depends on, and does not have to forecast. */
  parameters?: Parameter[];
  clock?: Clock;
  columns?: Columns;
}

export type State = Float64Array;

export function nodesOf({ sides }: Pick<Space, 'sides'>): number {
  return sides.reduce((product, side) => product * side, 1);
}

/** How far apart two nodes lie in a state that are neighbours along this axis. */
export function strideAlong(sides: number[], axis: number): number {
  return nodesOf({ sides: sides.slice(axis + 1) });
}

export function dimensionOf(space: Space): number {
  return space.names.length * nodesOf(space);
}

/** How many fields a state holds. Off a grid, as in a basis of modes, all of it is one. */
export function fieldsIn({ names, sides }: Space): number {
  return sides.length > 0 ? names.length : 1;
}

/** One of the `channels` of a state, as a view of it. */
export function channelOf<S extends State | Float32Array>(
  state: S,
  channel: number,
  channels: number,
): S {
  const nodes = state.length / channels;
  return state.subarray(channel * nodes, (channel + 1) * nodes) as S;
}

/** Which of `channels` the number at `index` belongs to, among states of `dimension` numbers laid end to end. */
export function channelAt(index: number, channels: number, dimension: number): number {
  return Math.floor(((index % dimension) * channels) / dimension);
}

/** The range of each channel, over states laid end to end. */
export function channelRanges(
  states: ArrayLike<number>,
  channels: number,
  dimension: number,
): Range[] {
  const nodes = dimension / channels;
  return Array.from({ length: channels }, (_, channel) => {
    let [low, high] = [Infinity, -Infinity];
    for (let first = channel * nodes; first < states.length; first += dimension) {
      for (let i = first; i < first + nodes; i++) {
        if (states[i] < low) low = states[i];
        if (states[i] > high) high = states[i];
      }
    }
    return [low, high];
  });
}

export const FEWEST_NODES = 8;

/** A grid of the same shape with `longest` nodes along its longest side, if that is positive. */
export function coarseSides(sides: number[], longest: number): number[] {
  if (longest <= 0) return sides;
  const most = Math.max(...sides);
  return sides.map((side) =>
    Math.min(side, Math.max(FEWEST_NODES, Math.round((side * longest) / most))),
  );
}

/** A name for each number of a state. */
export function columnNames(space: Space): string[] {
  if (space.sides.length === 0) return space.names;
  if (space.axes) {
    // With their positions, which the reader of fields takes back.
    const [xs, ys = ['']] = space.axes.map((axis, k) =>
      positionsAlong(axis).map((at) => `${k ? ' y' : 'x'}=${Number(at.toPrecision(10))}`),
    );
    return space.names.flatMap((name) => xs.flatMap((x) => ys.map((y) => `${name}(${x}${y})`)));
  }
  return space.names.flatMap((name) =>
    Array.from({ length: nodesOf(space) }, (_, node) => `${name}${node + 1}`),
  );
}

export function hasDrivingInput({ inputs }: Columns): boolean {
  return inputs.some(({ isParameter }) => !isParameter);
}

/** The middle of what training saw of each parameter. None if there are none, or if an input drives. */
export function usualParameters(columns: Columns): number[] | undefined {
  if (columns.inputs.length === 0 || hasDrivingInput(columns)) return undefined;
  return columns.inputs.map(({ range: [low, high] }) => (low + high) / 2);
}

/** The space with further parameters, after whatever acts on its states already. */
export function withParameters(space: Space, added: Parameter[]): Space {
  const { columns, parameters = [] } = space;
  if (!columns) return { ...space, parameters: [...parameters, ...added] };
  const more = added.map(({ name, range, value }) => ({
    name,
    range,
    mean: value,
    isParameter: true,
  }));
  return { ...space, columns: { ...columns, inputs: [...columns.inputs, ...more] } };
}
