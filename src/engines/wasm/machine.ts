import { growTo, instantiate } from './grow-memory';

/** Kernels take addresses and sizes only; kernels/ documents each one's arguments. */
type Kernels = Record<
  | 'multiply'
  | 'multiplySlabs'
  | 'addProducts'
  | 'analyse'
  | 'synthesise'
  | 'gelu'
  | 'geluWithSlope'
  | 'chainAndSum'
  | 'clear'
  | 'copyRows'
  | 'addRows'
  | 'addScaledRows'
  | 'scaleAndAdd'
  | 'square'
  | 'transpose'
  | 'meanDistance'
  | 'meanDistanceGradient'
  | 'adamDirection'
  | 'orthonormalise'
  | 'normaliseTrace',
  (...args: number[]) => void
>;

export const FLOAT = 4;
/** The address that kernels read as "no such operand". */
export const NONE = 0;

export const CACHE_LINE = 64;
/** The first address past the kernels' own constants. */
const FIRST_FREE = 8192;

/** Rounds a count of floats up to whole vectors. */
export function padded(count: number): number {
  return Math.ceil(count / 4) * 4;
}

/** The kernels with a memory of their own, which is freed with them. */
export class Machine {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  private readonly held = new Map<Float32Array, number>();
  private top = FIRST_FREE;
  /** All of memory. Allocating replaces it. */
  floats: Float32Array;

  constructor(module: WebAssembly.Module) {
    const exports = instantiate(module);
    this.kernels = exports as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.floats = new Float32Array(this.memory.buffer);
  }

  /** The address of `count` fresh zeros. */
  allocate(count: number): number {
    const address = this.top;
    this.top += Math.ceil((count * FLOAT) / CACHE_LINE) * CACHE_LINE;
    if (growTo(this.memory, this.top)) this.floats = new Float32Array(this.memory.buffer);
    return address;
  }

  /** The address of a copy of `values`, made once. */
  hold(values: Float32Array): number {
    let address = this.held.get(values);
    if (address === undefined) {
      address = this.allocate(values.length);
      this.write(address, values);
      this.held.set(values, address);
    }
    return address;
  }

  write(address: number, values: ArrayLike<number>): void {
    this.floats.set(values, address / FLOAT);
  }

  read(address: number, count: number): Float32Array {
    return this.floats.slice(address / FLOAT, address / FLOAT + count);
  }
}
