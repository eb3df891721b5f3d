import { clamp, extent } from '../../numerics/statistics';
import type { FieldFunction } from '../fields';
import type { Field } from '../system';

/* Fields that the user draws, as the text that a link holds. Positions are parts of the period. */

export const DRAWN = 'drawn:';
export const PAINTED = 'painted:';
/** Follows another start, and is followed by the dabs that are added to each of its fields. */
const PAINTED_OVER = `+${PAINTED}`;

type Outline = Pick<Field, 'axes' | 'space' | 'ends'>;
type Stroke = [number, number][];

const DRAWN_HEIGHTS = 64;
const RAMP = 0.06;
/** The standard deviation of a dab of paint. */
const BRUSH = 0.07;
const MOST_DABS = 200;

function phaseOf({ axes, space, ends }: Outline, direction: number, at: number): number {
  const axis = axes[direction];
  // A modal field is shown with both its ends.
  const spacings = space === 'modal' || ends ? axis.length - 1 : axis.length;
  return (at - axis[0]) / ((axis[1] - axis[0]) * spacings);
}

/** The wave that a stroke of (x, height) points draws. A line joins its ends round the ring, or to what the field's ends hold. */
export function drawnStart(field: Outline, stroke: Stroke, channel = 0): string {
  const points = stroke
    .map(([x, height]) => [phaseOf(field, 0, x), height])
    .sort(([a], [b]) => a - b);
  const [first, last] = [points[0], points[points.length - 1]];
  const held = field.ends?.[channel];
  // A held end gets a stretch to itself, or the wave would jump there.
  const inner = points.filter(
    ([at]) => (held?.[0] === null || at > RAMP) && (held?.[1] === null || at < 1 - RAMP),
  );
  const ring = held
    ? [[0, held[0] ?? first[1]], ...inner, [1 + 1e-9, held[1] ?? last[1]]]
    : [[last[0] - 1, last[1]], ...points, [first[0] + 1, first[1]]];
  // Three digits of the stroke's own size keep a link short, in whatever unit the field is.
  const [low, high] = extent(points.map(([, height]) => height));
  const size = high - low || Math.abs(high) || 1;
  const decimals = clamp(3 - Math.floor(Math.log10(size)), [0, 100]);
  const heights = Array.from({ length: DRAWN_HEIGHTS }, (_, i) => {
    const phase = i / (held ? DRAWN_HEIGHTS - 1 : DRAWN_HEIGHTS);
    const next = Math.max(
      1,
      ring.findIndex(([at]) => at > phase),
    );
    const [[x0, y0], [x1, y1]] = [ring[next - 1], ring[next]];
    return Number((y0 + ((y1 - y0) * (phase - x0)) / (x1 - x0 || 1)).toFixed(decimals));
  });
  return DRAWN + heights.join();
}

/** A start's text for each field, or empty ones if it is not given field by field. */
export function partsOfStart(start: string, fields: number): string[] {
  const parts = start.split(';');
  return parts.length === fields ? parts : Array<string>(fields).fill('');
}

/** The wave through evenly spaced heights. */
export function drawnProfile(field: Field, heights: number[]): FieldFunction {
  return (x) => {
    const position = phaseOf(field, 0, x) * (field.ends ? heights.length - 1 : heights.length);
    const index = Math.floor(position);
    const [left, right] = [index, index + 1].map((i) => heights[i % heights.length]);
    return left + (right - left) * (position - index);
  };
}

/** A start without its paint, and the text of the dabs on each field. */
export function splitPaint(start: string): { base: string; paints: string[] } {
  const at = start.indexOf(PAINTED_OVER);
  if (at < 0) return { base: start, paints: [] };
  return { base: start.slice(0, at), paints: start.slice(at + PAINTED_OVER.length).split(';') };
}

/** Adds a stroke of (x, y) points to one of a start's fields. Each dab is x, y and its height. */
export function paintedStart(
  field: Outline,
  before: string,
  stroke: Stroke,
  { height, channel }: { height: number; channel: number },
): string {
  const points = stroke.map((point) => point.map((at, direction) => phaseOf(field, direction, at)));
  const dabs = [points[0]];
  for (const [x, y] of points) {
    // However fast the pointer moved, the dabs lie a brush apart.
    for (;;) {
      const [lastX, lastY] = dabs[dabs.length - 1];
      const part = BRUSH / Math.hypot(x - lastX, y - lastY);
      if (!(part <= 1)) break;
      dabs.push([lastX + part * (x - lastX), lastY + part * (y - lastY)]);
    }
  }
  const { base, paints } = splitPaint(before);
  const earlier = paints[channel] ? paints[channel].split(',') : [];
  const added = dabs.flatMap(([x, y]) => [x.toFixed(2), y.toFixed(2), height.toPrecision(2)]);
  paints[channel] = [...earlier, ...added.map(Number)].slice(-3 * MOST_DABS).join();
  return base + PAINTED_OVER + paints.join(';');
}

/** The periodic field of dabs, which is nowhere higher than the highest of them. */
export function paintedProfile(field: Field, dabs: number[]): FieldFunction {
  const highest = Math.max(...dabs.filter((_, i) => i % 3 === 2).map(Math.abs)) || 1;
  const apart = (a: number, b: number): number => (a - b - Math.round(a - b)) / BRUSH;
  return (x, y) => {
    let paint = 0;
    for (let i = 0; i < dabs.length; i += 3) {
      const [dx, dy] = [
        apart(phaseOf(field, 0, x), dabs[i]),
        apart(phaseOf(field, 1, y), dabs[i + 1]),
      ];
      paint += dabs[i + 2] * Math.exp(-(dx * dx + dy * dy) / 2);
    }
    return highest * Math.tanh(paint / highest);
  };
}
