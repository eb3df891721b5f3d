import { InputError, quote } from '../numerics/input-error';
import { message, named } from '../numerics/message';
import { parseDecimal } from '../numerics/parse-decimal';
import type { Range } from '../numerics/statistics';

export function formatAcross(ranges: [name: string, range: Range][]): string {
  return ranges.map(([name, range]) => `${name}=${range.join(':')}`).join();
}

/** Reads `damping=0:1,gravity=5:15`: the constants that one model is trained across. */
export function parseAcross(text: string): Map<string, Range> {
  const parts = text.split(',').filter((part) => part.trim() !== '');
  return new Map(
    parts.map((part) => {
      const [, name, ...ends] = /^\s*([^=\s]+)\s*=([^:]*):(.*)$/.exec(part) ?? [];
      const [low, high] = ends.map(parseDecimal);
      if (low < high && high - low < Infinity) return [name, [low, high]];
      throw new InputError(
        message`${named('across')} takes a constant and its range, from low to high, such as damping=0:1, not ${quote(part)}.`,
      );
    }),
  );
}
