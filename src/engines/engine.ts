import type { Parameter, Tensor } from './ops';

export type EngineName = 'wasm' | 'webgpu';

/** A device that runs the op set. Work is queued without waiting; only reading waits. */
export interface Engine {
  readonly name: EngineName;
  /** A GPU adapter that is emulated on the CPU. */
  readonly software: boolean;
  /** Whether it runs asynchronously, so that a read has to wait for the device. */
  readonly queues?: boolean;
  readonly limits: Limits;
  /** Other threads, which may take parts of one run's batches. */
  readonly helpers?: readonly Helper[];
  open(parameters: readonly Parameter[]): Session;
  /** Opens a dense network in float64, which only the CPU can do. */
  openDouble?(parameters: readonly Parameter[]): DoubleSession;
}

/** The values of a loss's inputs, in the order of its graph. */
export type PartOfBatch = Float32Array[];

export interface Helper {
  openPart(parameters: readonly Parameter[], loss: Tensor): Promise<void>;
  gradients(weights: Float32Array, parts: PartOfBatch[]): Promise<Float32Array[]>;
}

export interface MemoryLimits {
  /** The most that one tensor may take. */
  bufferBytes: number;
  totalBytes: number;
}

/** The memory that an engine allows one run. */
export interface Limits extends MemoryLimits {
  /** The limit for all the runs together, where they share one memory. */
  sharedBytes?: number;
  /** Whether a batch that does not fit is taken in slices. */
  takesSlices?: boolean;
}

export type Numbers = Float32Array | Float64Array;

/** One network's weights on the device, in either precision, and programs that run on them. */
export interface Evaluator {
  /** The weights are rounded to the session's precision, as all that is written to it is. */
  setWeights(weights: Numbers): void;
  weights(): Numbers | Promise<Numbers>;
  compile(outputs: Tensor[]): Program;
  dispose(): void;
}

/** A session works in float32, and takes gradients. */
export interface Session extends Evaluator {
  weights(): Promise<Float32Array>;
  /** What the last run of a differentiated program left, laid out as the weights are. */
  gradient(): Promise<Float32Array>;
  /** Sets the gradient of a batch that was taken in parts. Only the CPU engine has it. */
  setGradient?(gradient: Float32Array): void;
  /** A program that computes the scalar `loss` and its gradient. */
  differentiate(loss: Tensor): Program;
  adam(settings: AdamSettings): FusedAdam;
}

/** Values cross this boundary sample by sample, whatever the layout on the device. */
export interface Inputs {
  /** Copies `values`, which hold until written again. An input that is not used is ignored. */
  write(input: Tensor, values: Numbers): void;
}

export interface Program extends Inputs {
  run(): void;
  read(output: Tensor): Numbers | Promise<Numbers>;
}

/** Adam and SOAP are fused into each engine, so that a step reads nothing back. */
export interface AdamSettings {
  beta1: number;
  beta2: number;
  epsilon: number;
  /** Whether a gradient is first cut down to `CLIP.factor` times the usual length, or to 0 if it is not finite. */
  clips?: boolean;
  /** The matrices that take Adam's step in their gradient's eigenbases (SOAP). */
  rotated: readonly Parameter[];
  /** The factor by which a covariance decays each time that a gradient is added. */
  covarianceDecay: number;
  /** Whether step 1, 2, … adds its gradient to the covariances, and then renews the bases. */
  observes(step: number): boolean;
  refreshes(step: number): boolean;
}

/** The usual length of a gradient is a running mean, of which `decay` is left at each step. */
export const CLIP = { factor: 2, decay: 0.9, longest: 1e15 };

/** Added to the diagonal of a covariance of trace 1, so that it has full rank in float32. */
export const COVARIANCE_SHIFT = 1e-6;

export interface FusedAdam {
  /** Moves the weights against the last gradient. Steps count from 1. */
  step(step: number, rate: number): void;
  /** The moments and bases, in a layout of the engine's own. */
  state(): Promise<Float32Array>;
  setState(state: Float32Array): void;
}

/** A clause that gives the browser's own reason, less the trace that follows its first line. */
export function gpuFailure(what: string, cause: unknown): string {
  const [line] = (cause instanceof Error ? cause.message : String(cause)).trim().split('\n');
  return line ? `The GPU ${what} (${line.replace(/\.$/, '')})` : `The GPU ${what}`;
}

/** The device is gone; a read rejects with this, and the session is of no more use. */
export class DeviceLostError extends Error {
  override name = 'DeviceLostError';
}

/** A dense network in float64, on the CPU, to the same digits everywhere. Its memory is collected with it. */
export interface DoubleSession extends Evaluator {
  /** A copy, made in `into` if that is given. */
  weights(into?: Float64Array): Float64Array;
  compile(outputs: Tensor[]): DoubleProgram;
  /** `loss` is a mean squared distance, or a mix of them. */
  linearise(loss: Tensor): Linearisation;
  /** The arithmetic of all matrix products and factorisations so far, without their padding. */
  readonly flops: number;
}

interface DoubleProgram extends Program {
  read(output: Tensor): Float64Array;
}

/**
 * A loss as ‖r‖², and the Jacobian J of the residuals r by the weights. A method's last argument
 * takes its result, and may be the one before it.
 */
export interface Linearisation extends Inputs {
  /** How many residuals there are. */
  readonly count: number;
  /** The length of r, which is in the engine's own order, and padded with zeros. */
  readonly length: number;
  /** r at the session's weights. J stays as it is. */
  evaluate(residuals: Float64Array): void;
  /** r at the session's weights, where J and J Jᵀ are then taken. */
  linearise(residuals: Float64Array): void;
  /** J v. */
  times(v: Float64Array, product: Float64Array): void;
  /** Jᵀ v. */
  transposeTimes(v: Float64Array, product: Float64Array): void;
  /** The trace of J Jᵀ. */
  trace(): number;
  /** Prepares `solve`. False if J Jᵀ + damping · I is too near singular, or not finite. */
  factorise(damping: number): boolean;
  /** (J Jᵀ + damping · I)⁻¹ v. */
  solve(v: Float64Array, solution: Float64Array): void;
}

export function openDouble(engine: Engine, parameters: readonly Parameter[]): DoubleSession {
  if (!engine.openDouble) throw new Error(`The ${engine.name} engine has no float64.`);
  return engine.openDouble(parameters);
}
