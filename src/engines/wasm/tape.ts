import { featuresOf, sizeOf } from '../graph';
import type { Parameter, Shape, Tensor } from '../ops';
import { FLOAT, type Machine, NONE, padded } from './machine';

/*
 * A tensor lies in memory as [channel][site][sample], its samples padded to whole vectors. Every
 * kernel then runs along samples, so no width, however odd, wastes a lane. Padding lanes hold
 * finite values and zero gradients.
 */

/** The bytes of one site of one channel. */
export function rowBytes(shape: Shape): number {
  return padded(shape.batch) * FLOAT;
}

export function channelBytes(shape: Shape): number {
  return shape.sites * rowBytes(shape);
}

export function tensorBytes(shape: Shape): number {
  return featuresOf(shape) * rowBytes(shape);
}

export interface WeightAddresses {
  weights: number;
  gradient: number;
}

/** Records kernel calls once, with their memory, to be replayed at every step. */
export class Tape {
  readonly values = new Map<Tensor, number>();
  /** What an op's forward pass keeps for its backward pass. */
  readonly saved = new Map<Tensor, number>();
  private readonly gradients = new Map<Tensor, number>();
  private readonly transposed = new Map<Parameter, number>();
  private readonly spare = new Map<number, number[]>();
  private readonly calls: (() => void)[] = [];

  constructor(
    readonly machine: Machine,
    private readonly addresses: WeightAddresses,
    readonly trained: ReadonlySet<Tensor>,
  ) {}

  record(call: () => void): void {
    this.calls.push(call);
  }

  replay(): void {
    for (const call of this.calls) call();
  }

  value(tensor: Tensor): number {
    return this.values.get(tensor) ?? NONE;
  }

  weights(parameter?: Parameter): number {
    return parameter ? this.addresses.weights + parameter.offset * FLOAT : NONE;
  }

  /** A copy of the weights with each matrix transposed, renewed once in each replay. */
  transposedWeights(parameter: Parameter): number {
    const known = this.transposed.get(parameter);
    if (known) return known;
    const { groups, rows, columns } = parameter;
    const [to, from] = [this.machine.allocate(sizeOf(parameter)), this.weights(parameter)];
    const { transpose } = this.machine.kernels;
    this.transposed.set(parameter, to);
    this.record(() => {
      for (let group = 0, at = 0; group < groups; group++, at += rows * columns * FLOAT) {
        transpose(to + at, from + at, rows, columns, rows * FLOAT, columns * FLOAT);
      }
    });
    return to;
  }

  weightGradient(parameter?: Parameter): number {
    return parameter ? this.addresses.gradient + parameter.offset * FLOAT : NONE;
  }

  /** Memory for a tensor, with whatever its last user left in it. */
  borrow(shape: Shape): number {
    const bytes = tensorBytes(shape);
    return this.spare.get(bytes)?.pop() ?? this.machine.allocate(bytes / FLOAT);
  }

  giveBack(shape: Shape, address: number): void {
    const bytes = tensorBytes(shape);
    this.spare.set(bytes, [...(this.spare.get(bytes) ?? []), address]);
  }

  /** The gradient gathered so far, or NONE before its first contribution. */
  gradient(tensor: Tensor): number {
    return this.gradients.get(tensor) ?? NONE;
  }

  /** For a kernel that stores `addend` plus its contribution at `to`. */
  gradientToStore(tensor: Tensor): { to: number; addend: number } {
    const addend = this.gradient(tensor);
    const to = addend || this.borrow(tensor);
    this.gradients.set(tensor, to);
    return { to, addend };
  }

  /** For a kernel that adds its contribution in place; NONE if the tensor takes no gradient. */
  gradientToAdd(tensor: Tensor): number {
    if (!this.trained.has(tensor)) return NONE;
    const { to, addend } = this.gradientToStore(tensor);
    const [{ clear }, bytes] = [this.machine.kernels, tensorBytes(tensor)];
    if (!addend) this.record(() => clear(to, bytes));
    return to;
  }

  /** Adds a gradient of the tensor's own size, as it is. */
  passGradient(tensor: Tensor, from: number): void {
    if (!this.trained.has(tensor)) return;
    const { to, addend } = this.gradientToStore(tensor);
    const move = addend ? this.machine.kernels.addRows : this.machine.kernels.copyRows;
    const bytes = tensorBytes(tensor);
    this.record(() => move(to, from, 1, bytes, 0, 0));
  }
}

/** How one op is recorded: `out` is where its value goes, `upstream` where its gradient is. */
export interface Rule<T extends Tensor> {
  forward(tape: Tape, tensor: T, out: number): void;
  backward(tape: Tape, tensor: T, upstream: number): void;
}
