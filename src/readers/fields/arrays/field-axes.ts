import { quote } from '../../../numerics/input-error';
import { message, setting } from '../../../numerics/message';
import { sum } from '../../../numerics/statistics';
import { axesIn, axesOf, formatAxes, longAxes, mayBeTime } from '../../arrays/axes';
import type { NumericArray } from '../../formats/stored';
import { OptionError, wordsIn } from '../../options';
import { FEWEST_GUESSED, FEWEST_NODES, MAX_CHANNELS } from '../proposal';
import type { Texture } from '../smoothness';
import { type Coordinate, runsAlong } from './coordinates';

const ROLES = ['trajectory', 'time', 'x', 'y', 'state'] as const;
type Role = (typeof ROLES)[number];

/** Which of an array's axes counts what. The channels lie along `state`. */
export type FieldAxes = Partial<Record<Role, number>> & { x: number };

/** What the rest of the file, and the values themselves, say of an array's axes. */
export interface Clues {
  coordinates: Coordinate[];
  /** One for each axis. */
  textures: Texture[];
  /** Whether the file's times or lags agree with these axes. */
  hasTimes(axes: FieldAxes): boolean;
  /** Whether it has DUE's name, and so presumably DUE's order. */
  isDue: boolean;
  /** The nodes along each side, where they are known. */
  nodes?: number[];
}

/** DUE's order of axes, by their number. */
const DUE_ORDERS: Record<number, Role[]> = {
  3: ['trajectory', 'x', 'time'],
  4: ['trajectory', 'x', 'state', 'time'],
  5: ['trajectory', 'x', 'y', 'state', 'time'],
};
/** A lead of this many points leaves no doubt worth a warning. */
const CLEAR_LEAD = 1.5;

export function gridAxes({ x, y }: FieldAxes): number[] {
  return y === undefined ? [x] : [x, y];
}

export function namesGrid(text = ''): boolean {
  return wordsIn(text).includes('x');
}

export function parseFieldAxes(text: string, array: NumericArray, name: string): FieldAxes {
  const axes = axesIn(text, ROLES, array, longAxes(array));
  if (axes && namesGrid(text)) return axes as FieldAxes;
  throw new OptionError(
    'axes',
    message`${quote(name)} has the shape ${array.shape.join(' × ')}. For a field, give ${setting('axes')} one word for each axis: time, x, and any of y, state and trajectory, not ${quote(text)}.`,
  );
}

/** The positions along x and y. A square may have one vector for both. */
export function coordinatesOn(
  axes: FieldAxes,
  array: NumericArray,
  coordinates: Coordinate[],
): (Coordinate | undefined)[] {
  const [forX, forY] = gridAxes(axes).map((axis) =>
    coordinates.filter((coordinate) => runsAlong(coordinate, array, axis)),
  );
  const [x] = forX;
  return forY ? [x, forY.find((other) => other !== x && other.name) ?? forY[0]] : [x];
}

function orderings<T>(items: readonly T[], count: number): T[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, i) =>
    orderings(items.toSpliced(i, 1), count - 1).map((rest) => [item, ...rest]),
  );
}

function isPossible(axes: FieldAxes, { shape }: NumericArray, { nodes }: Clues): boolean {
  if (axes.x === undefined || (axes.time === undefined && !nodes)) return false;
  const sides = gridAxes(axes).map((axis) => shape[axis]);
  const isFew = axes.state === undefined || shape[axes.state] <= MAX_CHANNELS;
  return isFew && sides.every((side) => side >= FEWEST_NODES);
}

/** Each line weighs one kind of evidence: what the file states, then the values, then convention. */
function pointsFor(axes: FieldAxes, array: NumericArray, clues: Clues): number {
  const { shape, strides } = array;
  const { time, trajectory, state } = axes;
  const grid = gridAxes(axes);
  const [x, y] = coordinatesOn(axes, array, clues.coordinates);
  const has = (quality: keyof Texture, axis?: number) =>
    axis !== undefined && clues.textures[axis][quality];
  const isOuter = (axis?: number, than = axes.x) =>
    axis !== undefined && strides[axis] > strides[than];
  const long = longAxes(array);
  const evidence: [points: number, holds: unknown][] = [
    [40, String(clues.nodes) === String(grid.map((axis) => shape[axis]))],
    [20, clues.hasTimes(axes)],
    [6, x?.name],
    [6, y?.name && y !== x],
    [2, y?.name && y === x],
    [1, x && !x.name],
    [-1, x && y && x.direction > y.direction],

    ...grid.flatMap((axis): [number, unknown][] => [
      [-4, has('isRough', axis)],
      [-2, shape[axis] < FEWEST_GUESSED],
    ]),
    [-2, has('isRough', time)],
    [-1.5, has('closes', time) && !grid.every((axis) => has('closes', axis))],
    [-3, has('isSmooth', trajectory)],
    [-3, has('isSmooth', state)],

    [-5, time === undefined],
    [-2, grid.length > 1 && Math.abs(long.indexOf(grid[0]) - long.indexOf(grid[1])) > 1],
    [1, grid.length > 1 && shape[grid[0]] === shape[grid[1]]],
    [-2, state !== undefined && shape[state] > 4],
    [1, state === long.at(-1) && shape[state!] <= 4],
    [-1, trajectory !== undefined && trajectory !== long[0] && trajectory !== long.at(-1)],
    [0.5, trajectory === long[0] && shape[long[0]] > 3],
    [-0.25, trajectory !== undefined && trajectory !== long[0]],
    [0.3, state !== undefined],
    [0.2, isOuter(time)],
    [-0.1, grid[0] > grid[1]],
  ];
  return sum(evidence.map(([points, holds]) => (holds ? points : 0)));
}

/** A meshgrid may have y along its first axis. */
function withXFirst(axes: FieldAxes, array: NumericArray, { coordinates }: Clues): FieldAxes {
  const [x, y] = coordinatesOn(axes, array, coordinates);
  return x && y && x.direction > y.direction ? { ...axes, x: axes.y!, y: axes.x } : axes;
}

/** Every order that the array's axes could have, the likeliest first, and whether its lead is clear. */
export function rankAxes(
  array: NumericArray,
  clues: Clues,
): { ways: FieldAxes[]; isSure: boolean } {
  const long = longAxes(array);
  const ranked = orderings(ROLES, long.length)
    .map((roles) => axesOf<FieldAxes>(roles, long))
    .filter((axes) => mayBeTime(array, axes.time) && isPossible(axes, array, clues))
    .map((axes) => ({ axes, points: pointsFor(axes, array, clues) }))
    .sort((a, b) => b.points - a.points);
  const ways = ranked.map(({ axes }) => axes);
  const dueOrder = clues.isDue && DUE_ORDERS[array.shape.length];
  const due = dueOrder && axesOf<FieldAxes>(dueOrder, [...array.shape.keys()]);
  if (due && isPossible(due, array, clues) && (clues.hasTimes(due) || !ways.some(clues.hasTimes)))
    return { ways: [withXFirst(due, array, clues), ...ways], isSure: true };
  // Which of two directions is called x only turns the picture.
  const meaningOf = (axes: FieldAxes) => formatAxes(axes).replace(/\by\b/, 'x');
  const rival = ranked.find(({ axes }) => meaningOf(axes) !== meaningOf(ways[0]));
  return { ways, isSure: !rival || ranked[0].points - rival.points >= CLEAR_LEAD };
}
