import type { Numbers } from '../engine';
import { featuresOf } from '../graph';
import type { Tensor } from '../ops';

/** Copies values from sample order to the device's layout, in slices that start `stride` apart. */
export function dealOut(
  values: Numbers,
  tensor: Tensor,
  slices: number,
  stored: Float32Array,
  stride: number,
): void {
  const [features, batch] = [featuresOf(tensor), Math.ceil(tensor.batch / slices)];
  for (let sample = 0; sample < batch * slices; sample++) {
    const from = (sample % tensor.batch) * features;
    const to = (sample % slices) * stride + Math.floor(sample / slices);
    for (let i = 0; i < features; i++) stored[to + i * batch] = values[from + i];
  }
}

/** Undoes `dealOut`, from slices that follow one another. */
export function collect(stored: Float32Array, tensor: Tensor, slices: number): Float32Array {
  const [features, batch] = [featuresOf(tensor), Math.ceil(tensor.batch / slices)];
  const values = new Float32Array(features * tensor.batch);
  const share = tensor.batch / (batch * slices);
  for (let sample = 0; sample < batch * slices; sample++) {
    const to = (sample % tensor.batch) * features;
    const from = (sample % slices) * features * batch + Math.floor(sample / slices);
    for (let i = 0; i < features; i++) values[to + i] += share * stored[from + i * batch];
  }
  return values;
}
