import type { MemoryLimits } from './engine';
import { featuresOf, inOrder } from './graph';
import type { Tensor } from './ops';

/** Half of what WebAssembly can address, so that three runs fit side by side. */
export const WASM_LIMITS: MemoryLimits = { bufferBytes: 2 ** 31, totalBytes: 2 ** 31 };

/** The memory for differentiating `loss`: every value, GELU's slopes, and a few gradients at a time. */
export function memoryToDifferentiate(loss: Tensor): MemoryLimits {
  let [bufferBytes, totalBytes] = [0, 0];
  for (const tensor of inOrder([loss])) {
    const bytes = 4 * featuresOf(tensor) * Math.ceil(tensor.batch / 4) * 4;
    bufferBytes = Math.max(bufferBytes, bytes);
    totalBytes += tensor.op === 'dense' && tensor.gelu ? 2 * bytes : bytes;
  }
  return { bufferBytes, totalBytes: totalBytes + 6 * bufferBytes };
}
