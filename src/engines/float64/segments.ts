import { operandsOf } from '../graph';
import type { Samples, Tensor, TensorOf } from '../ops';
import { lengthOf } from './panels';

/** One mean squared distance in a loss, and the mixes that weight it. */
export interface Term {
  distance: TensorOf<'meanDistance'>;
  mixes: { fraction: Tensor; side: 'x' | 'y' }[];
}

/** Samples of a term that take the same path through the graph, and so lie side by side in every tensor they need. */
export interface Segment {
  term: Term;
  first: number;
  count: number;
  /** How many residuals each sample has. */
  components: number;
  /** Where its residuals begin in r. They lie there as a tensor's numbers do. */
  offset: number;
  length: number;
}

export function termsOf(loss: Tensor, mixes: Term['mixes'] = []): Term[] {
  if (loss.op === 'meanDistance' && loss.metric === 'squared') return [{ distance: loss, mixes }];
  if (loss.op !== 'mix') throw new Error('Only a loss of squared distances has residuals.');
  return (['x', 'y'] as const).flatMap((side) =>
    termsOf(loss[side], [...mixes, { fraction: loss.weight, side }]),
  );
}

/** Where a gather's sample comes from, and how many in a row come from there. */
export function originOf({ parts }: TensorOf<'gather'>, sample: number): Samples {
  let index = 0;
  for (; sample >= parts[index].count; index++) sample -= parts[index].count;
  const { source, first } = parts[index];
  let end = first + parts[index].count;
  while (parts[++index]?.source === source && parts[index].first === end) end += parts[index].count;
  return { source, first: first + sample, count: end - first - sample };
}

export function segmentsOf(terms: Term[], trained: ReadonlySet<Tensor>): Segment[] {
  const known = new Map([...trained].map((tensor) => [tensor, new Map<number, number>()]));

  /** How many samples from `first` on stay side by side, all the way down to the weights. */
  function runFrom(tensor: Tensor, first: number): number {
    const runs = known.get(tensor);
    if (!runs) return tensor.batch - first;
    let run = runs.get(first);
    if (run === undefined) {
      const origin = tensor.op === 'gather' && originOf(tensor, first);
      run = origin
        ? Math.min(origin.count, runFrom(origin.source, origin.first))
        : Math.min(...operandsOf(tensor).map((operand) => runFrom(operand, first)));
      runs.set(first, run);
    }
    return run;
  }

  const segments: Segment[] = [];
  let offset = 0;
  for (const term of terms) {
    const { reference, estimate } = term.distance;
    for (let first = 0; first < reference.batch;) {
      const count = Math.min(runFrom(reference, first), runFrom(estimate, first));
      const length = lengthOf({ channels: reference.channels, batch: count });
      segments.push({ term, first, count, components: reference.channels, offset, length });
      first += count;
      offset += length;
    }
  }
  return segments;
}
