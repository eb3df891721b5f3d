import { noteOn, takenFor, warnOfAxes, warnOfUnread } from '../../arrays/array-table';
import { countingAxes, formatAxes, lengthOn } from '../../arrays/axes';
import {
  contentsOf,
  firstOf,
  isScalar,
  listedNames,
  numbered,
  type Variable,
} from '../../arrays/variables';
import type { Stored } from '../../formats/stored';
import { type ArrayNote, distinctNames } from '../../tables/table';
import { CHANNEL, FEWEST_GUESSED, type FieldOptions, type Proposal } from '../proposal';
import { textureOf } from '../smoothness';
import { type ArrayGrid, checkPoints, sideOf } from './array-grid';
import { oddsOf } from './array-odds';
import { type Channel, copyChannel, snapshotsOf } from './array-snapshots';
import { sortArrays, timingOn } from './field-arrays';
import { coordinatesOn, type FieldAxes, gridAxes, parseFieldAxes, rankAxes } from './field-axes';

const MOST_ORDERS_OFFERED = 12;

/** The largest of a file's arrays as a field, with others of its shape as further channels. */
export function arrayField(root: Stored, options: FieldOptions): Proposal | undefined {
  const contents = contentsOf(root, options.layout !== 'plain', true);
  const arrays = sortArrays(contents, options);
  if (!arrays) return undefined;
  const [main] = arrays.values;
  const array = firstOf(main);
  const sizable = array.shape.filter((length) => length >= FEWEST_GUESSED);
  if (!options.isAsked && sizable.length === 0 && countingAxes(array).length <= 3) return undefined;

  const textures = array.shape.map((_, axis) => textureOf(array, axis));
  const isDue = main.name === 'trajectories';
  const hasTimes = (axes: FieldAxes) => {
    const { time, lags } = timingOn(arrays, axes);
    return Boolean(time ?? (lags && !isScalar(lags)));
  };
  const { coordinates } = arrays;
  const clues = { coordinates, textures, hasTimes, isDue, nodes: options.nodes };
  const { ways, isSure } = rankAxes(array, clues);
  const axes = options.axes ? parseFieldAxes(options.axes, array, main.name) : ways[0];
  if (!axes) return undefined;

  const timing = timingOn(arrays, axes);
  const placed = coordinatesOn(axes, array, coordinates);
  const grid = { contents, arrays, main, array, axes, timing, placed, textures };
  const channels = arrays.values.flatMap((variable) =>
    Array.from({ length: lengthOn(array, axes.state) }, (_, state) => ({ variable, state })),
  );
  const uses = new Map<Variable | undefined, ArrayNote['use']>([
    ...placed.map((coordinate) => [coordinate?.variable, 'positions'] as const),
    [timing.time, 'time'],
    [timing.lags, 'lags'],
  ]);
  const useOf = (variable: Variable): ArrayNote['use'] =>
    arrays.values.some(({ name }) => name === variable.name)
      ? 'states'
      : (uses.get(variable) ?? 'none');

  return {
    odds: oddsOf(root, options, grid),
    channels: channelNames(channels, grid),
    sides: gridAxes(axes).map((axis, k) => sideOf(array.shape[axis], k, grid)),
    preview: () => ({
      ...{ columns: [], rows: [], sheets: [] },
      arrays: contents.variables.map((variable) => noteOn(variable, useOf(variable))),
      orders: [...new Set(ways.map(formatAxes))].slice(0, MOST_ORDERS_OFFERED),
      taken: takenFor(arrays.values, axes, options),
    }),
    snapshots(warnings) {
      checkPoints(grid, options);
      if (!isSure && !options.axes) warnOfAxes(main, axes, warnings);
      if (!timing.time && !timing.lags && axes.time !== undefined)
        warnings.add('No array "t" or "dt" fits the snapshots, so every lag is taken to be 1.');
      const read = contents.variables.filter((variable) => useOf(variable) !== 'none');
      warnOfUnread(contents, main, read, options, warnings);
      return snapshotsOf(grid);
    },
    copy: (channel, into, width) => copyChannel(grid, channels[channel], into, width),
  };
}

function channelNames(channels: Channel[], grid: ArrayGrid): string[] {
  const { values } = grid.arrays;
  const listed =
    values.length === 1 && channels.length > 1 && listedNames(grid.contents, channels.length);
  if (listed) return distinctNames(listed);
  const names = channels.map(({ variable, state }) => {
    const isUnnamed = /^(?:|x|trajectories|data|runs)$/.test(variable.title);
    const title = isUnnamed && values.length === 1 ? CHANNEL : variable.title;
    return channels.length > values.length ? numbered(title, state + 1) : title;
  });
  return distinctNames(names);
}
