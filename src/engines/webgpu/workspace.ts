import { countWeights } from '../graph';
import type { Parameter } from '../ops';
import type { Gpu, Memory } from './gpu';
import type { Launch } from './shaders/shader';

/** All that one session holds on the device. */
export class Workspace {
  readonly weightCount: number;
  /** The weights, then their gradient, then whatever the optimiser keeps. */
  store: Memory;
  private readonly owned = new Set<Memory>();
  private readonly tables = new Map<Int32Array, Memory>();

  constructor(
    readonly gpu: Gpu,
    readonly parameters: readonly Parameter[],
  ) {
    this.weightCount = countWeights(parameters);
    this.store = this.allocate(2 * this.weightCount);
  }

  get gradient(): number {
    return this.weightCount;
  }

  allocate(count: number, dtype?: 'int32'): Memory {
    const memory = this.gpu.allocate(count, dtype);
    this.owned.add(memory);
    return memory;
  }

  /** A shader writes one buffer only, so the moments must lie beside the weights that they move. */
  growStore(count: number): void {
    const old = this.store;
    this.store = this.allocate(count);
    this.gpu.copy(this.store.buffer, old, 0, 2 * this.weightCount);
    this.owned.delete(old);
    this.gpu.free(old);
  }

  launch(launches: readonly Launch[], result: Memory, source = this.store): void {
    for (const launch of launches) {
      this.gpu.launch(launch, result, {
        ...(launch.shader.readsSource && { source }),
        ...(launch.table && { table: this.upload(launch.table) }),
      });
    }
  }

  dispose(): void {
    for (const memory of this.owned) this.gpu.free(memory);
    this.owned.clear();
  }

  private upload(table: Int32Array): Memory {
    let memory = this.tables.get(table);
    if (!memory) {
      memory = this.allocate(table.length, 'int32');
      this.gpu.write(memory, 0, table);
      this.tables.set(table, memory);
    }
    return memory;
  }
}

/** Hands out addresses in a memory that is allocated once its size is known. */
export class Layout {
  /** What must be written before the first launch. */
  private readonly constants = new Map<Float32Array, number>();

  constructor(public size = 0) {}

  reserve(count: number): number {
    this.size += count;
    return this.size - count;
  }

  /** The address of a copy of `values`, made once. */
  hold(values: Float32Array): number {
    const address = this.constants.get(values) ?? this.reserve(values.length);
    this.constants.set(values, address);
    return address;
  }

  writeConstants(gpu: Gpu, memory: Memory): void {
    for (const [values, address] of this.constants) gpu.write(memory, address, values);
  }
}
