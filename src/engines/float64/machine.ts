import { growTo, instantiate, PAGE } from '../wasm/grow-memory';
import { CACHE_LINE } from '../wasm/machine';
import { DOUBLE } from './panels';

/** kernels/double-*.ts document each one's arguments. */
type Kernels = Record<
  | 'multiplyPanels'
  | 'addOuterProducts'
  | 'addGram'
  | 'factorise'
  | 'solve'
  | 'piecewise'
  | 'copySamples'
  | 'moveChannels'
  | 'addScaledPanels'
  | 'chainPanels'
  | 'weighCovectors'
  | 'applyCovectors'
  | 'transposeDoubles',
  (...args: number[]) => number
>;

/** Hands out addresses with no memory behind them yet, so that a plan's size is known before it is allocated. */
export class MemoryLayout {
  /** The first page is the kernels' own. */
  bytes = PAGE;

  /** The address of `count` numbers, which start as zeros. */
  allocate(count: number): number {
    const address = this.bytes;
    this.bytes += Math.ceil((count * DOUBLE) / CACHE_LINE) * CACHE_LINE;
    return address;
  }
}

/** The float64 kernels with a memory of their own. */
export class DoubleMachine {
  readonly kernels: Kernels;
  /** All of memory. `provide` replaces it. */
  doubles: Float64Array;
  flops = 0;
  private readonly memory: WebAssembly.Memory;

  constructor(module: WebAssembly.Module) {
    const exports = instantiate(module);
    this.kernels = exports as Kernels;
    this.memory = exports.memory as WebAssembly.Memory;
    this.doubles = new Float64Array(this.memory.buffer);
  }

  /** Puts memory behind every address so far, and a page more for the tiles that overhang. */
  provide({ bytes }: MemoryLayout): void {
    growTo(this.memory, bytes + PAGE);
    this.doubles = new Float64Array(this.memory.buffer);
  }

  write(address: number, values: ArrayLike<number>): void {
    this.doubles.set(values, address / DOUBLE);
  }

  read(address: number, into: Float64Array): Float64Array {
    into.set(this.doubles.subarray(address / DOUBLE, address / DOUBLE + into.length));
    return into;
  }

  clear(address: number, count: number): void {
    this.doubles.fill(0, address / DOUBLE, address / DOUBLE + count);
  }
}

type Call = (machine: DoubleMachine) => void;

/** Kernel calls, recorded once and replayed at every step. */
export class Routine {
  flops = 0;
  private readonly calls: Call[] = [];

  record(call: Call, flops = 0): void {
    this.calls.push(call);
    this.flops += flops;
  }

  replay(machine: DoubleMachine): void {
    for (const call of this.calls) call(machine);
    machine.flops += this.flops;
  }
}
