import type { Program } from '../engine';
import { featuresOf, inOrder, operandsOf, trainedAmong } from '../graph';
import type { Tensor, TensorOf } from '../ops';
import { gather, join, patches, reshape } from './copy-rules';
import { FLOAT, type Machine, NONE, padded } from './machine';
import { dense, transform } from './matrix-rules';
import { addScaled, meanDistance, mix } from './sample-rules';
import { type Rule, Tape, tensorBytes, type WeightAddresses } from './tape';

type Computed = Exclude<Tensor['op'], 'input' | 'constant'>;

const RULES: { [Name in Computed]: Rule<TensorOf<Name>> } = {
  dense,
  transform,
  addScaled,
  join,
  gather,
  reshape,
  patches,
  meanDistance,
  mix,
};

function ruleFor(tensor: Tensor): Rule<Tensor> | undefined {
  return tensor.op === 'input' || tensor.op === 'constant' ? undefined : RULES[tensor.op];
}

/** Other ops overwrite their whole result; these rely on memory that nothing else touches. */
function ownsMemory(tensor: Tensor): boolean {
  return ['input', 'constant', 'gather', 'meanDistance', 'mix'].includes(tensor.op);
}

function recordForward(tape: Tape, ordered: Tensor[], kept: ReadonlySet<Tensor>): void {
  const lastUser = new Map(ordered.flatMap((user) => operandsOf(user).map((x) => [x, user])));
  for (const tensor of ordered) {
    const floats = tensorBytes(tensor) / FLOAT;
    const out = ownsMemory(tensor) ? tape.machine.allocate(floats) : tape.borrow(tensor);
    tape.values.set(tensor, out);
    if (tensor.op === 'constant') {
      const lanes = padded(tensor.batch);
      const repeated = Float32Array.from(
        { length: floats },
        (_, i) => tensor.values[(i / lanes) | 0],
      );
      tape.machine.write(out, repeated);
    }
    ruleFor(tensor)?.forward(tape, tensor, out);
    for (const operand of new Set(operandsOf(tensor))) {
      if (lastUser.get(operand) === tensor && !kept.has(operand) && !ownsMemory(operand)) {
        tape.giveBack(operand, tape.value(operand));
      }
    }
  }
}

function recordBackward(tape: Tape, ordered: Tensor[], loss: Tensor): void {
  const seed = tape.gradientToAdd(loss) / FLOAT;
  tape.record(() => (tape.machine.floats[seed] = 1));
  for (const tensor of ordered.toReversed()) {
    const upstream = tape.gradient(tensor);
    if (upstream === NONE) continue;
    ruleFor(tensor)?.backward(tape, tensor, upstream);
    tape.giveBack(tensor, upstream);
  }
}

function programOf(tape: Tape): Program {
  return {
    write(input, values) {
      const start = tape.value(input) / FLOAT;
      if (start === NONE) return;
      const [{ floats }, features, lanes] = [tape.machine, featuresOf(input), padded(input.batch)];
      for (let sample = 0, from = 0; sample < input.batch; sample++) {
        for (let i = 0; i < features; i++) floats[start + i * lanes + sample] = values[from++];
      }
    },
    run: () => tape.replay(),
    async read(output) {
      const start = tape.value(output) / FLOAT;
      const [{ floats }, features, lanes] = [
        tape.machine,
        featuresOf(output),
        padded(output.batch),
      ];
      const values = new Float32Array(features * output.batch);
      for (let sample = 0, to = 0; sample < output.batch; sample++) {
        for (let i = 0; i < features; i++) values[to++] = floats[start + i * lanes + sample];
      }
      return values;
    },
  };
}

export function compile(machine: Machine, addresses: WeightAddresses, outputs: Tensor[]): Program {
  const tape = new Tape(machine, addresses, new Set());
  recordForward(tape, inOrder(outputs), new Set(outputs));
  return programOf(tape);
}

export function differentiate(
  machine: Machine,
  addresses: WeightAddresses,
  weightCount: number,
  loss: Tensor,
): Program {
  const ordered = inOrder([loss]);
  const tape = new Tape(machine, addresses, trainedAmong(ordered));
  recordForward(tape, ordered, new Set(ordered));
  tape.record(() => machine.kernels.clear(addresses.gradient, weightCount * FLOAT));
  recordBackward(tape, ordered, loss);
  return programOf(tape);
}
