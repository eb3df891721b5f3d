import { InputError } from '../../numerics/input-error';

export const PAGE = 65536;

/** A device may refuse memory well within the engine's limits, as a phone does. */
function allocating<T>(what: string, allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    // Firefox throws a bare string when it has no room for an instance.
    if (!(error instanceof RangeError) && !/out of memory/i.test(String(error))) throw error;
    throw new InputError(
      `This device could not spare ${what}. Close other tabs or programs, or use a smaller batch or network.`,
    );
  }
}

/** The kernels, with a memory of their own. */
export function instantiate(module: WebAssembly.Module): WebAssembly.Exports {
  return allocating('the memory for another network', () => new WebAssembly.Instance(module))
    .exports;
}

/** Makes `memory` hold at least so many bytes. Returns whether it grew, which detaches its views. */
export function growTo(memory: WebAssembly.Memory, bytes: number): boolean {
  const missing = bytes - memory.buffer.byteLength;
  if (missing <= 0) return false;
  const amount = `the ${Math.ceil(bytes / 1e6)} MB of memory that this needs`;
  allocating(amount, () => memory.grow(Math.ceil(missing / PAGE)));
  return true;
}
