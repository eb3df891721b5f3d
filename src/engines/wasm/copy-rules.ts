import { featuresOf } from '../graph';
import { type Line, nodeOn, type Tensor, type TensorOf } from '../ops';
import { channelStride, rowBytes, rowOffset, rowsOf, spareRows, tensorBytes } from './layout';
import { FLOAT } from './machine';
import type { Rule } from './tape';

/** Rows of `source` that appear in an op's result. Offsets and strides are in bytes. */
interface Copy {
  source: Tensor;
  rows: number;
  length: number;
  from: number;
  fromRow: number;
  to: number;
  toRow: number;
}

/** An op that only moves numbers. Its gradient makes the same moves backwards, adding. */
function copying<T extends Tensor>(copiesOf: (tensor: T) => Copy[]): Rule<T> {
  return {
    forward(tape, tensor, out) {
      const { copyRows } = tape.machine.kernels;
      for (const { source, rows, length, from, fromRow, to, toRow } of copiesOf(tensor)) {
        const value = tape.value(source);
        tape.record(() => copyRows(out + to, value + from, rows, length, toRow, fromRow));
      }
    },
    backward(tape, tensor, upstream) {
      const { addRows } = tape.machine.kernels;
      for (const { source, rows, length, from, fromRow, to, toRow } of copiesOf(tensor)) {
        const gradient = tape.gradientToAdd(source);
        if (!gradient) continue;
        tape.record(() => addRows(gradient + from, upstream + to, rows, length, fromRow, toRow));
      }
    },
  };
}

function whole(source: Tensor, to: number): Copy {
  return { source, rows: 1, length: tensorBytes(source), from: 0, fromRow: 0, to, toRow: 0 };
}

/** Copies each run of rows that no spare row interrupts, on either side. */
export const reshape = copying<TensorOf<'reshape'>>((tensor) => {
  const [source, features] = [tensor.x, featuresOf(tensor)];
  const interrupted = [source, tensor].filter((shape) => spareRows(shape) > 0);
  const copies: Copy[] = [];
  for (let first = 0; first < features;) {
    const count = Math.min(
      features - first,
      ...interrupted.map(({ sites }) => sites - (first % sites)),
    );
    const [from, to] = [rowOffset(source, first), rowOffset(tensor, first)];
    copies.push({ ...whole(source, to), from, length: count * rowBytes(tensor) });
    first += count;
  }
  return copies;
});

export const gather = copying<TensorOf<'gather'>>((tensor) => {
  let filled = 0;
  return tensor.parts.map(({ source, first, count }) => {
    const to = filled * FLOAT;
    filled += count;
    const [fromRow, toRow] = [rowBytes(source), rowBytes(tensor)];
    const rows = rowsOf(tensor);
    return { source, rows, length: count * FLOAT, from: first * FLOAT, fromRow, to, toRow };
  });
});

export const join = copying<TensorOf<'join'>>((tensor) => {
  const row = rowBytes(tensor);
  let filled = 0;
  return tensor.parts.flatMap((source) => {
    const start = filled * channelStride(tensor);
    filled += source.channels;
    if (source.sites === tensor.sites) return [whole(source, start)];
    return Array.from({ length: source.channels }, (_, channel) => {
      const [from, to] = [channel * row, start + channel * channelStride(tensor)];
      return { source, rows: tensor.sites, length: row, from, fromRow: 0, to, toRow: row };
    });
  });
});

/** The runs of nodes that a shift along a line takes from unbroken runs. */
function shiftedRuns(line: Line, shift: number): { from: number; to: number; count: number }[] {
  const runs: ReturnType<typeof shiftedRuns> = [];
  for (let to = 0; to < line.nodes; to++) {
    const [from, last] = [nodeOn(line, to + shift), runs.at(-1)];
    if (last && from === last.from + last.count) last.count++;
    else runs.push({ from, to, count: 1 });
  }
  return runs;
}

export const patches = copying<TensorOf<'patches'>>(({ x, size, line }) => {
  const [node, channel] = [line.inner * rowBytes(x), channelStride(x)];
  const [lines, span] = [x.sites / (line.nodes * line.inner), line.nodes * node];
  // A copy repeats over the channels, or where each has many lines, over those.
  const repeats =
    lines === 1
      ? [{ rows: x.channels, from: 0, fromRow: channel, to: 0, toRow: size * channel }]
      : Array.from({ length: x.channels }, (_, c) => ({
          rows: lines,
          from: c * channel,
          fromRow: span,
          to: c * size * channel,
          toRow: span,
        }));
  return Array.from({ length: size }, (_, k) =>
    shiftedRuns(line, k - (size >> 1)).flatMap(({ from, to, count }) =>
      repeats.map((repeat) => ({
        ...{ ...repeat, source: x, length: count * node },
        from: repeat.from + from * node,
        to: repeat.to + k * channel + to * node,
      })),
    ),
  ).flat();
});
