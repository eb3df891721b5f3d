import { significant } from '../numerics/format-figure';
import { InputError } from '../numerics/input-error';
import { dot, type Range } from '../numerics/statistics';
import type { State } from '../data/space';
import type { Field } from './system';

export type FieldFunction = (x: number, y: number) => number;

/** `count` points from the start of a period, `offset` spacings in. */
export function periodicAxis([low, high]: Range, count: number, offset = 0): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * (i + offset)) / count);
}

/** `count` points from one end of an interval to the other. */
export function closedAxis(interval: Range, count: number): number[] {
  return [...periodicAxis(interval, count - 1), interval[1]];
}

function tabulate(profile: FieldFunction, [xs, ys = [0]]: number[][]): Float64Array {
  const values = new Float64Array(xs.length * ys.length);
  for (let i = 0; i < values.length; i++) {
    const x = xs[Math.floor(i / ys.length)];
    values[i] = profile(x, ys[i % ys.length]);
    if (!Number.isFinite(values[i])) {
      throw new InputError(
        `The start has no finite value at x = ${significant(x, 4)}. Choose a formula that is defined everywhere.`,
      );
    }
  }
  return values;
}

export function nodalField(axes: number[][]): Field {
  return {
    space: 'nodal',
    axes,
    values: (state) => Float64Array.from(state),
    project: (profile) => tabulate(profile, axes),
  };
}

/** The state that has one profile in each of its channels. */
export function stateOf(field: Field, profiles: FieldFunction[]): State {
  return Float64Array.from(profiles.flatMap((profile) => [...field.project(profile)]));
}

/** A field in an orthogonal basis that is periodic over `sides`, one for each direction. */
export function modalField(basis: FieldFunction[], sides: Range[]): Field {
  const count = sides.length === 1 ? 128 : 40;
  const axes = sides.map((side) => closedAxis(side, count + 1));
  const midpoints = sides.map((side) => periodicAxis(side, count, 0.5));
  const shown = basis.map((mode) => tabulate(mode, axes));
  const weights = basis.map((mode) => tabulate(mode, midpoints));
  return {
    space: 'modal',
    axes,
    values(state) {
      const values = new Float64Array(shown[0].length);
      shown.forEach((mode, k) => {
        for (let i = 0; i < values.length; i++) values[i] += state[k] * mode[i];
      });
      return values;
    },
    project(profile) {
      const values = tabulate(profile, midpoints);
      return Float64Array.from(weights, (mode) => dot(mode, values) / dot(mode, mode));
    },
  };
}
