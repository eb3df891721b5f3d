import { sizeOf } from '../graph';
import type { Parameter, Shape, Tensor } from '../ops';
import { channelStride, spareRows, tensorBytes } from './layout';
import { FLOAT, type Machine, NONE } from './machine';

/** Tensors of one kind may take each other's memory: any spare rows lie in the same places. */
function kindOf(shape: Shape): string {
  return [tensorBytes(shape), spareRows(shape) && [shape.sites, channelStride(shape)]].join();
}

export interface WeightAddresses {
  count: number;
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
  private readonly free = new Map<string, number[]>();
  private readonly scratches = new Map<string, number>();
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
    return this.free.get(kindOf(shape))?.pop() ?? this.machine.allocate(tensorBytes(shape) / FLOAT);
  }

  /** Memory that kernels share, since none keeps anything in it. */
  scratch(name: string, count: number): number {
    const key = `${name} ${count}`;
    if (!this.scratches.has(key)) this.scratches.set(key, this.machine.allocate(count));
    return this.scratches.get(key)!;
  }

  giveBack(shape: Shape, address: number): void {
    const kind = kindOf(shape);
    this.free.set(kind, [...(this.free.get(kind) ?? []), address]);
  }

  /** Stops `borrow` from reusing the memory that has been given back so far. */
  retireFreeMemory(): void {
    this.free.clear();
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

  /** Adds an op's gradient, as it is, to an operand's. The first such is handed over, not copied. */
  passGradient(tensor: Tensor, from: number): void {
    if (!this.trained.has(tensor)) return;
    const { addRows } = this.machine.kernels;
    const [to, bytes] = [this.gradient(tensor), tensorBytes(tensor)];
    if (to === NONE) this.gradients.set(tensor, from);
    else this.record(() => addRows(to, from, 1, bytes, 0, 0));
  }

  /** Frees the memory of a gradient that has been used, unless it was handed over. */
  dropGradient(tensor: Tensor): void {
    const address = this.gradient(tensor);
    this.gradients.delete(tensor);
    if (![...this.gradients.values()].includes(address)) this.giveBack(tensor, address);
  }
}

/** How one op is recorded: `out` is where its value goes, `upstream` where its gradient is. */
export interface Rule<T extends Tensor> {
  /** For a rule that fuses several ops: the operands of the first. */
  operands?(tensor: T): Tensor[];
  forward(tape: Tape, tensor: T, out: number): void;
  backward(tape: Tape, tensor: T, upstream: number): void;
  /** The operands whose values `backward` reads. The memory of others is used again. */
  rereads?(tensor: T): Tensor[];
  /** An operand in whose place `forward` can leave its result. */
  mayOverwrite?(tensor: T): Tensor | undefined;
}
