import { inOrder, operandsOf } from './graph';
import type { Tensor } from './ops';

/*
 * A batch is taken in slices where it does not fit in a GPU's buffer, or where cores share it. Slice s
 * of n holds samples s, s + n, … of every tensor, so that each is the same graph with smaller batches.
 * A tensor of one sample is in every slice, and its value is their mean.
 */

/** Each tensor's counterpart in a slice. */
export function sliceOf(outputs: Tensor[], slices: number): Map<Tensor, Tensor> {
  const sliced = new Map<Tensor, Tensor>();
  const within = (value: unknown): unknown => sliced.get(value as Tensor) ?? value;
  for (const tensor of inOrder(outputs)) {
    const copy = Object.fromEntries(Object.entries(tensor).map(([key, x]) => [key, within(x)]));
    copy.batch = Math.ceil(tensor.batch / slices);
    if (tensor.op === 'join') copy.parts = tensor.parts.map(within);
    if (tensor.op === 'gather') {
      copy.parts = tensor.parts.map(({ source, first, count }) => {
        return { source: within(source), first: first / slices, count: count / slices };
      });
    }
    sliced.set(tensor, copy as unknown as Tensor);
  }
  return sliced;
}

export function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

/** The most slices that cut every batch equally and keep its mean. Any divisor of it does so too. */
export function mostSlices(outputs: Tensor[]): number {
  const [counts, means]: [number[], Set<Tensor>] = [[], new Set()];
  for (const tensor of inOrder(outputs)) {
    const usesMean = operandsOf(tensor).some((operand) => means.has(operand));
    if (usesMean && tensor.op !== 'mix' && tensor.op !== 'addScaled') return 1;
    if (usesMean || tensor.op === 'meanDistance') means.add(tensor);
    if (tensor.batch > 1) counts.push(tensor.batch);
    if (tensor.op === 'gather')
      for (const part of tensor.parts) counts.push(part.first, part.count);
  }
  return counts.reduce(commonDivisor, 0) || 1;
}
