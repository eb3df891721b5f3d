import { significant } from '../numerics/format-figure';
import type { Range } from '../numerics/statistics';

/** A user's name, in quotes and on one line, so that it stays a comment. */
export function quoted(name: string): string {
  return JSON.stringify(name).replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    (mark) => `\\u{${mark.codePointAt(0)!.toString(16)}}`,
  );
}

export function spanning([low, high]: Range): string {
  return low === high
    ? `${significant(low, 6)}`
    : `${significant(low, 6)} to ${significant(high, 6)}`;
}

/** A start for an example: off the middle, where many systems rest. */
export function exampleState(ranges: Range[]): number[] {
  return ranges.map(([low, high]) => significant((low + 2 * high) / 3));
}
