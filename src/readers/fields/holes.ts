import { InputError, quote } from '../../numerics/input-error';
import { short } from '../describe';
import { sizeOf } from '../formats/stored';
import type { ReadOptions } from '../options';
import { describeCode, missingCodes } from '../roles/sentinels';
import type { Warnings } from '../warnings';
import { nodesAlong } from './proposal';
import type { Stack } from './stack';

/** Empties the values that are a code for "no value", such as -999. */
export function blankCodes(values: Float32Array, options: ReadOptions, warnings: Warnings): void {
  for (const code of missingCodes(values, options).map(Math.fround)) {
    if (!values.includes(code)) continue;
    for (let i = 0; i < values.length; i++) if (values[i] === code) values[i] = NaN;
    warnings.add(describeCode(code, options));
  }
}

/** The sum of each snapshot's squares, and NaN for one that lacks a value. */
export function sizesOf({ values, width }: Stack): Float64Array {
  return new Float64Array(values.length / width).map((_, row) => {
    let total = 0;
    for (let i = row * width, end = i + width; i < end; i++) total += values[i] * values[i];
    return total < Infinity ? total : NaN;
  });
}

/** Where a snapshot first lacks a value: `"u" has no value at x = 0.5`. */
function describeHole({ values, width, channels, axes }: Stack, row: number): string {
  const index = values
    .subarray(row * width, (row + 1) * width)
    .findIndex((v) => !Number.isFinite(v));
  const sides = nodesAlong(axes);
  const place = axes.map(({ name, first, spacing, nodes }, k) => {
    const node = Math.floor(index / sizeOf(sides.slice(k + 1))) % nodes;
    return `${name} = ${short(first + node * spacing)}`;
  });
  return `${quote(channels[Math.floor(index / sizeOf(sides))])} has no value at ${place.join(', ')}`;
}

/** A few snapshots with holes are left out. Most of them mean a hole in the grid, which is refused. */
export function checkHoles(stack: Stack, sizes: Float64Array, warnings: Warnings): void {
  const first = sizes.findIndex(Number.isNaN);
  if (first < 0) return;
  const { lines, unit } = stack.snapshots;
  const count = sizes.filter(Number.isNaN).length;
  const hole = describeHole(stack, first);
  if (count <= sizes.length / 2) return warnings.add(`${hole}.`, lines[first], unit);
  throw new InputError(
    `${hole} (${unit} ${lines[first]}), and ${count} of the ${sizes.length} snapshots have such a hole. A field needs a value at every node: fill the holes in, or save a rectangle that has none.`,
  );
}
