import { parseDecimal } from '../experiment/setting';
import { InputError, quote } from '../numerics/input-error';

/** What the text of a start asks for. It is kept as text, since it travels in links. */
export type StartChoice =
  | { kind: 'named' | 'random'; number: number }
  | { kind: 'drawn'; heights: number[] }
  | { kind: 'typed'; text: string };

const DRAWN = 'drawn:';

/** Takes `named-2`, `random-7`, `drawn:0,0.5,…`, or whatever the user typed. */
export function readStart(text: string): StartChoice {
  const [, kind, number] = /^(named|random)-(\d{1,9})$/.exec(text.trim() || 'named-1') ?? [];
  if (kind === 'named' || kind === 'random') return { kind, number: Number(number) };
  if (!text.startsWith(DRAWN)) return { kind: 'typed', text };
  const heights = text.slice(DRAWN.length).split(',').map(parseDecimal);
  if (heights.every(Number.isFinite)) return { kind: 'drawn', heights };
  throw new InputError('The drawn start is damaged: it is not a list of numbers. Draw it again.');
}

export function typedState(text: string, names: string[]): Float64Array {
  const values = text
    .replace(/[()[\]]/g, ' ')
    .trim()
    .split(/[\s,;]+/)
    .map(parseDecimal);
  if (values.length === names.length && values.every(Number.isFinite))
    return Float64Array.from(values);
  throw new InputError(
    `A start needs one number for each of ${names.join(', ')}, with commas between, not ${quote(text)}.`,
  );
}

/** The periodic function through evenly spaced heights, of a phase from 0 to 1. */
export function throughHeights(heights: number[], phase: number): number {
  const position = phase * heights.length;
  const index = Math.floor(position);
  const [left, right] = [index, index + 1].map((i) => heights[i % heights.length]);
  return left + (right - left) * (position - index);
}

const DRAWN_HEIGHTS = 64;

/** The length of the period of which `axis` holds evenly spaced nodes. */
export function periodOf(axis: number[], space: 'modal' | 'nodal'): number {
  // A modal field is shown with both its ends.
  return (axis[1] - axis[0]) * (space === 'modal' ? axis.length - 1 : axis.length);
}

/** The start that a stroke of (phase, height) points draws. A line joins its ends round the ring. */
export function drawnStart(stroke: [number, number][]): string {
  const points = stroke.toSorted(([a], [b]) => a - b);
  const [first, last] = [points[0], points[points.length - 1]];
  const ring = [[last[0] - 1, last[1]], ...points, [first[0] + 1, first[1]]];
  const heights = Array.from({ length: DRAWN_HEIGHTS }, (_, i) => {
    const phase = i / DRAWN_HEIGHTS;
    const next = Math.max(
      1,
      ring.findIndex(([at]) => at > phase),
    );
    const [[x0, y0], [x1, y1]] = [ring[next - 1], ring[next]];
    return Number((y0 + ((y1 - y0) * (phase - x0)) / (x1 - x0 || 1)).toFixed(3));
  });
  return DRAWN + heights.join();
}
