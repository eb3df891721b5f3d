import type { Program } from '../engine';
import { inOrder, operandsOf, trainedAmong } from '../graph';
import type { Tensor, TensorOf } from '../ops';
import { gather, join, patches, reshape } from './copy-rules';
import { planeTransform } from './fourier-rules';
import { fillSamples, readSamples, tensorBytes, writeSamples } from './layout';
import { FLOAT, type Machine, NONE } from './machine';
import { dense, transform } from './matrix-rules';
import { addScaled, blend, meanDistance, mix } from './sample-rules';
import { type Rule, Tape, type WeightAddresses } from './tape';

type Computed = Exclude<Tensor['op'], 'input' | 'constant'>;

const RULES: { [Name in Computed]: Rule<TensorOf<Name>> } = {
  dense,
  transform,
  addScaled,
  blend,
  join,
  gather,
  reshape,
  patches,
  meanDistance,
  mix,
};

function ruleFor(tensor: Tensor): Rule<Tensor> | undefined {
  if (tensor.op === 'input' || tensor.op === 'constant') return undefined;
  return tensor.op === 'transform' && tensor.matrix.ends ? planeTransform : RULES[tensor.op];
}

function operandsRead(tensor: Tensor): Tensor[] {
  return ruleFor(tensor)?.operands?.(tensor) ?? operandsOf(tensor);
}

/** Other ops overwrite their whole result; these rely on memory that nothing else touches. */
function ownsMemory(tensor: Tensor): boolean {
  return ['input', 'constant', 'gather', 'meanDistance', 'mix'].includes(tensor.op);
}

function memoryFor(tape: Tape, tensor: Tensor): number {
  return ownsMemory(tensor)
    ? tape.machine.allocate(tensorBytes(tensor) / FLOAT)
    : tape.borrow(tensor);
}

function recordForward(tape: Tape, ordered: Tensor[], kept: ReadonlySet<Tensor>): void {
  const lastUser = new Map(ordered.flatMap((user) => operandsRead(user).map((x) => [x, user])));
  for (const tensor of ordered) {
    const rule = ruleFor(tensor);
    const spent = new Set(
      operandsRead(tensor).filter(
        (x) => lastUser.get(x) === tensor && !kept.has(x) && !ownsMemory(x),
      ),
    );
    const overwritten = rule?.mayOverwrite?.(tensor);
    const out =
      overwritten && spent.delete(overwritten) ? tape.value(overwritten) : memoryFor(tape, tensor);
    tape.values.set(tensor, out);
    if (tensor.op === 'constant') fillSamples(tape.machine, out, tensor, tensor.values);
    rule?.forward(tape, tensor, out);
    for (const operand of spent) tape.giveBack(operand, tape.value(operand));
  }
}

function recordBackward(tape: Tape, ordered: Tensor[], loss: Tensor): void {
  const seed = tape.gradientToAdd(loss) / FLOAT;
  tape.record(() => (tape.machine.floats[seed] = 1));
  for (const tensor of ordered.toReversed()) {
    const upstream = tape.gradient(tensor);
    if (upstream === NONE) continue;
    ruleFor(tensor)?.backward(tape, tensor, upstream);
    tape.dropGradient(tensor);
  }
}

function programOf(tape: Tape): Program {
  return {
    write(input, values) {
      if (tape.value(input) !== NONE) writeSamples(tape.machine, tape.value(input), input, values);
    },
    run: () => tape.replay(),
    read: async (output) => readSamples(tape.machine, tape.value(output), output),
  };
}

export function compile(machine: Machine, addresses: WeightAddresses, outputs: Tensor[]): Program {
  const tape = new Tape(machine, addresses, new Set());
  recordForward(tape, inOrder(outputs, operandsRead), new Set(outputs));
  return programOf(tape);
}

export function differentiate(machine: Machine, addresses: WeightAddresses, loss: Tensor): Program {
  const ordered = inOrder([loss], operandsRead);
  const tape = new Tape(machine, addresses, trainedAmong(inOrder([loss])));
  const reread = ordered.flatMap((tensor) => ruleFor(tensor)?.rereads?.(tensor) ?? []);
  recordForward(tape, ordered, new Set([loss, ...reread]));
  // Gradients take memory of their own: one that diverged would leave NaN in a value's spare rows.
  tape.retireFreeMemory();
  tape.record(() => machine.kernels.clear(addresses.gradient, addresses.count * FLOAT));
  recordBackward(tape, ordered, loss);
  return programOf(tape);
}
