import { inOrder, operandsOf, trainedAmong } from '../graph';
import type { Parameter, Tensor, TensorOf } from '../ops';
import { gather, join, patches, reshape } from './copy-rules';
import { fusedOperation } from './fourier-rules';
import { dense, transform } from './matrix-rules';
import { planPartials, type Summation } from './partials';
import { lengthOf, type Operation, Plan, type Rule } from './plan';
import { addScaled, blend, meanDistance, mix } from './sample-rules';

const RULES: { [Name in Exclude<Tensor['op'], 'input' | 'constant'>]: Rule<TensorOf<Name>> } = {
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

function operationFor(tensor: Tensor): Operation | undefined {
  if (tensor.op === 'input' || tensor.op === 'constant') return undefined;
  const rule: Rule<Tensor> = RULES[tensor.op];
  return (
    fusedOperation(tensor) ?? {
      operands: operandsOf(tensor),
      forward: (plan, out) => rule.forward(plan, tensor, out),
      backward: (plan, upstream) => rule.backward(plan, tensor, upstream),
    }
  );
}

/** Passes over the tensors inside a fused operation, which are never stored. */
function storedOperands(tensor: Tensor): Tensor[] {
  return operationFor(tensor)?.operands ?? [];
}

function repeatedFor({ values, batch }: TensorOf<'constant'>): Float32Array {
  const repeated = new Float32Array(values.length * batch);
  values.forEach((value, i) => repeated.fill(value, i * batch, (i + 1) * batch));
  return repeated;
}

function planForward(plan: Plan, ordered: Tensor[], kept: ReadonlySet<Tensor>): void {
  for (const tensor of ordered) {
    if (tensor.op === 'input') plan.values.set(tensor, plan.reserve(lengthOf(tensor)));
  }
  plan.inputLength = plan.size;
  const lastUser = new Map(ordered.flatMap((user) => storedOperands(user).map((x) => [x, user])));
  for (const tensor of ordered) {
    if (tensor.op === 'constant') plan.values.set(tensor, plan.hold(repeatedFor(tensor)));
    const operation = operationFor(tensor);
    if (!operation) continue;
    plan.values.set(tensor, plan.borrow(tensor));
    operation.forward(plan, plan.value(tensor));
    for (const operand of operation.operands) {
      if (lastUser.get(operand) === tensor && !kept.has(operand))
        plan.giveBack(plan.value(operand));
    }
  }
}

export function planValues(outputs: Tensor[]): Plan {
  const plan = new Plan(new Set());
  planForward(plan, inOrder(outputs, storedOperands), new Set(outputs));
  return plan;
}

/** Plans the gradient of `share` · loss, which is totalled at `gradient` in the session's memory. */
export function planGradient(
  loss: Tensor,
  share: number,
  { parameters, gradient }: { parameters: readonly Parameter[]; gradient: number },
): { plan: Plan; summation: Summation } {
  const plan = new Plan(trainedAmong(inOrder([loss])));
  const ordered = inOrder([loss], storedOperands);
  planForward(plan, ordered, new Set(ordered));
  const summation = planPartials(plan, ordered, parameters, gradient);
  plan.gradients.set(loss, plan.hold(Float32Array.of(share)));
  for (const tensor of ordered.toReversed()) {
    const upstream = plan.gradients.get(tensor);
    if (upstream === undefined) continue;
    operationFor(tensor)?.backward(plan, upstream);
    plan.giveBack(upstream);
  }
  return { plan, summation };
}
