// The back end alone: none of the library's own kernels is used, so none is downloaded.
import { WebGPUBackend } from '@tensorflow/tfjs-backend-webgpu/dist/backend_webgpu';
import type { WebGPUProgram } from '@tensorflow/tfjs-backend-webgpu/dist/webgpu_program';
import type { TensorInfo } from '@tensorflow/tfjs-core';
import { messageOf } from '../../numerics/input-error';
import { DeviceLostError, gpuFailure } from '../engine';
import { codeOf, type Launch, workgroupsOf } from './shaders/job-table';
import { THREADS } from './shaders/shader';

const FLOAT = 4;
/** How long a failed read waits for the device to say why it was lost. */
const REASON_MS = 500;

/** A buffer that shaders can bind. Its tensor is how TensorFlow.js knows it. */
export interface Memory {
  buffer: GPUBuffer;
  tensor: TensorInfo;
}

/** A launch with all its arguments, which can be queued again and again. */
export interface Bound {
  pipeline: GPUComputePipeline;
  bindGroup: GPUBindGroup;
  dispatch: [number, number, number];
}

/** The private members of the back end that we use. This is why its version is pinned. */
interface Internals {
  commandEncoder: GPUCommandEncoder | null;
  computePassEncoder: GPUComputePassEncoder | null;
  recordAndSubmit(): void;
}

interface Read {
  memory: Memory;
  address: number;
  count: number;
  resolve(values: Promise<Float32Array>): void;
}

/** One device: its memory, and its queue. All takes effect in the order in which it is asked for. */
export class Gpu {
  private readonly backend: WebGPUBackend;
  private readonly internals: Internals;
  /** The buffers used by commands that are not yet submitted. */
  private readonly inUse = new Set<Memory>();
  private readonly reads: Read[] = [];
  private failure?: string;

  constructor(
    private readonly device: GPUDevice,
    info: GPUAdapterInfo,
    /** The most bytes in one buffer. */
    readonly mostBytes: number,
  ) {
    this.backend = new WebGPUBackend(device, info);
    this.internals = this.backend as unknown as Internals;
    // The back end would build a bind group and uniforms at every launch. `bind` does it once.
    this.internals.recordAndSubmit = () => {};
    void device.lost.then(({ message }) => (this.failure ??= message));
    device.addEventListener('uncapturederror', ({ error }) => this.abandon(error.message));
  }

  get lost(): boolean {
    return this.failure !== undefined;
  }

  /** Zeros, from outside the back end's pool, which would keep a buffer of every size for ever. */
  allocate(count: number, dtype: 'float32' | 'int32' = 'float32'): Memory {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
    const buffer = this.device.createBuffer({ size: count * FLOAT, usage });
    const tensor = this.backend.makeTensorInfo([count], dtype);
    Object.assign(this.backend.tensorMap.get(tensor.dataId), { resource: buffer, external: true });
    return { buffer, tensor };
  }

  free(memory: Memory): void {
    this.flushBeforeChanging(memory);
    this.backend.disposeData(memory.tensor.dataId);
    memory.buffer.destroy();
  }

  /** Copies `values` at once. */
  write(memory: Memory, address: number, values: Float32Array | Int32Array): void {
    this.flushBeforeChanging(memory);
    const { buffer, byteOffset, byteLength } = values;
    this.device.queue.writeBuffer(memory.buffer, address * FLOAT, buffer, byteOffset, byteLength);
  }

  copy(to: Memory, toAddress: number, from: Memory, address: number, count: number): void {
    this.prepareFor([to, from]);
    this.encodeCopy(to.buffer, toAddress, from, address, count);
  }

  /** Reads that follow one another come back in one buffer. */
  read(memory: Memory, address: number, count: number): Promise<Float32Array> {
    if (this.reads.length === 0) queueMicrotask(() => this.reads.length > 0 && this.submit());
    return new Promise((resolve) => this.reads.push({ memory, address, count, resolve }));
  }

  /** The back end compiles the shader, and folds a launch that is too long for one dimension. */
  bind(launch: Launch, result: Memory, source: Memory, table: Memory, start: number): Bound {
    const [job] = launch;
    const inputs = { table, ...(job.shader.readsSource && { source }) };
    const program: WebGPUProgram = {
      shaderKey: job.shader.name,
      getUserCode: () => codeOf(job),
      variableNames: Object.keys(inputs),
      outputShape: result.tensor.shape,
      workgroupSize: [THREADS, 1, 1],
      dispatchLayout: { x: [0] },
      dispatch: [workgroupsOf(launch), 1, 1],
    };
    const tensors = Object.values(inputs).map(({ tensor }) => tensor);
    this.backend.runWebGPUProgram(program, tensors, 'float32', [], result.tensor);
    const pipeline = program.pipeline as GPUComputePipeline;
    const entries = [result, ...Object.values(inputs)].map((memory, binding) => ({
      binding,
      resource: { buffer: memory.buffer, offset: memory === table ? start * FLOAT : 0 },
    }));
    const layout = pipeline.getBindGroupLayout(0);
    const bindGroup = this.device.createBindGroup({ layout, entries });
    return { pipeline, bindGroup, dispatch: program.dispatch };
  }

  /** Queues launches that were bound to these memories. */
  launch(launches: readonly Bound[], memories: Memory[]): void {
    this.prepareFor(memories);
    const pass = (this.internals.computePassEncoder ??= this.encoder().beginComputePass());
    let current: GPUComputePipeline | undefined;
    for (const { pipeline, bindGroup, dispatch } of launches) {
      if (pipeline !== current) pass.setPipeline((current = pipeline));
      pass.setBindGroup(0, bindGroup);
      pass.dispatchWorkgroups(dispatch[0], dispatch[1], dispatch[2]);
    }
  }

  /** Sends off all that is queued, the reads last. */
  submit(): void {
    const reads = this.reads.splice(0);
    const staging = this.send(reads);
    if (reads.length === 0) return;
    const all = staging ? this.download(staging) : Promise.reject(this.lostError());
    let end = 0;
    for (const { count, resolve } of reads) {
      const start = (end += count) - count;
      resolve(all.then((values) => values.slice(start, start + count)));
    }
  }

  /** Never throws: it may run in a microtask, where a throw would leave the reads waiting for ever. */
  private send(reads: Read[]): GPUBuffer | undefined {
    try {
      const staging = reads.length > 0 ? this.stage(reads) : undefined;
      if (!this.internals.commandEncoder) return undefined;
      this.backend.endComputePassEncoder();
      this.backend.submitQueue();
      this.inUse.clear();
      return staging;
    } catch (error) {
      this.abandon(messageOf(error));
    }
  }

  /** After an error, such as running out of memory, no number from the device can be trusted. */
  private abandon(reason: string): void {
    this.failure ??= reason;
    this.device.destroy();
  }

  private lostError(): DeviceLostError {
    return new DeviceLostError(gpuFailure('was lost', this.failure));
  }

  private encoder(): GPUCommandEncoder {
    this.backend.ensureCommandEncoderReady();
    return this.internals.commandEncoder!;
  }

  private encodeCopy(
    to: GPUBuffer,
    at: number,
    from: Memory,
    address: number,
    count: number,
  ): void {
    this.backend.endComputePassEncoder();
    this.encoder().copyBufferToBuffer(from.buffer, address * FLOAT, to, at * FLOAT, count * FLOAT);
  }

  /** Submits waiting reads, which must not see the next command, and marks its buffers as in use. */
  private prepareFor(memories: Memory[]): void {
    if (this.reads.length > 0) this.submit();
    for (const memory of memories) this.inUse.add(memory);
  }

  /** Submits what is queued, where writing or freeing this buffer would overtake it. */
  private flushBeforeChanging(memory: Memory): void {
    if (this.reads.length > 0 || this.inUse.has(memory)) this.submit();
  }

  private stage(reads: Read[]): GPUBuffer {
    const size = FLOAT * reads.reduce((total, { count }) => total + count, 0);
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = this.device.createBuffer({ size, usage });
    let end = 0;
    for (const { memory, address, count } of reads)
      this.encodeCopy(staging, (end += count) - count, memory, address, count);
    return staging;
  }

  private async download(staging: GPUBuffer): Promise<Float32Array> {
    try {
      await staging.mapAsync(GPUMapMode.READ);
      if (!this.lost) return new Float32Array(staging.getMappedRange().slice(0));
    } catch (error) {
      // If the device is gone, its own reason follows, and says more than that a read was cut short.
      await Promise.race([this.device.lost, new Promise((end) => setTimeout(end, REASON_MS))]);
      this.failure ||= String(error);
    } finally {
      staging.destroy();
    }
    throw this.lostError();
  }
}
