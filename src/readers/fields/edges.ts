import { type Axis, EDGES, type FieldSegment } from '../../data/measured-fields';
import { quote } from '../../numerics/input-error';
import { message, setting } from '../../numerics/message';
import { sum } from '../../numerics/statistics';
import { sizeOf } from '../formats/stored';
import { OptionError, wordsIn } from '../options';

type Edges = Axis['edges'];
/** The values along one row or column of one channel, in one snapshot. */
type Line = (node: number) => number;

const MOST_LINES = 600;
/** How much more a field may bend across its seam than beside it, in mean squares. */
const SEAM_BEND = 6;

/** The edges that the option gives for each axis: one word for all, or one each. */
export function parseEdges(text: string, axes: number): Edges[] {
  const words = wordsIn(text) as Edges[];
  if (words.every((word) => EDGES.includes(word)) && [1, axes].includes(words.length))
    return Array.from({ length: axes }, (_, axis) => words[axis] ?? words[0]);
  throw new OptionError(
    'edges',
    message`${setting('edges')} is periodic, repeated or walls${axes > 1 ? ', or one of them for each axis' : ''}, not ${quote(text)}.`,
  );
}

/** Periodic where every channel runs as smoothly from its last nodes to its first as it does elsewhere. */
export function guessEdges(segments: FieldSegment[], sides: number[], axis: number): Edges {
  const nodes = sides[axis];
  const channels = segments[0].states.length / segments[0].times.length / sizeOf(sides);
  const lines = Array.from({ length: channels }, (_, k) => linesOf(segments, sides, axis, k));
  const isRepeated = lines.every((some) => endsMeet(some, nodes));
  if (isRepeated && lines.every(isPinned)) return 'walls';
  const period = nodes - Number(isRepeated);
  // Noise hides a kink among neighbours, but not among nodes further apart.
  const strides = [1, Math.max(1, Math.floor(period / 24))];
  if (!lines.every((some) => strides.every((stride) => isSeamless(some, period, stride))))
    return 'walls';
  return isRepeated ? 'repeated' : 'periodic';
}

/** A sample of a channel's lines along an axis, from all the snapshots. */
function linesOf(segments: FieldSegment[], sides: number[], axis: number, channel: number): Line[] {
  const nodes = sizeOf(sides);
  const across = nodes / sides[axis];
  const [step, lineStep] = axis === 0 ? [across, 1] : [1, sides[axis]];
  const rows = sum(segments.map(({ times }) => times.length));
  const every = Math.max(1, (rows * across) / MOST_LINES);
  const lines: Line[] = [];
  let passed = 0;
  for (const { times, states } of segments) {
    const width = states.length / times.length;
    for (let row; (row = Math.floor((lines.length * every) / across) - passed) < times.length;) {
      // The golden ratio spreads the lines over the other axis.
      const line = Math.floor(((lines.length * 0.6180339887498949) % 1) * across);
      const start = row * width + channel * nodes + line * lineStep;
      lines.push((node) => states[start + node * step]);
    }
    passed += times.length;
  }
  return lines;
}

function energy(lines: Line[], measure: (line: Line) => number): number {
  return sum(lines.map(measure).map((value) => value * value));
}

/** Whether the last node is the first, to far better than neighbours agree. */
function endsMeet(lines: Line[], nodes: number): boolean {
  const gap = energy(lines, (line) => line(nodes - 1) - line(0));
  const step = energy(lines, (line) => line(1) - line(0));
  return step > 0 && gap <= 1e-4 * step;
}

/** Whether the first node never moves, as at a wall. */
function isPinned(lines: Line[]): boolean {
  const drift = energy(lines, (line) => line(0) - lines[0](0));
  return drift <= 1e-4 * energy(lines, (line) => line(1) - line(0));
}

function isSeamless(lines: Line[], period: number, stride: number): boolean {
  const bendAt = (centre: number) =>
    energy(lines, (line) => {
      const at = (k: number) => line(((centre + k) * stride + 2 * period) % period);
      return at(-1) - 2 * at(0) + at(1);
    });
  const beside = sum([-3, -2, 1, 2].map(bendAt)) / 4;
  // On a fine grid a field hardly bends at all, and a period that was rounded would show.
  const slight = energy(lines, (line) => (line(stride) - line(0)) / 10);
  return (bendAt(-1) + bendAt(0)) / 2 <= SEAM_BEND * beside + slight;
}
