import type { Engine, Helper, Inputs, Numbers, PartOfBatch, Session } from './engine';
import { featuresOf, inOrder } from './graph';
import type { Parameter, Tensor } from './ops';
import { commonDivisor, mostSlices, sliceOf } from './slices';

/*
 * A long step's batch is cut into fixed parts, whose gradients are added in a fixed order. So any
 * thread may take any part, and the digits do not depend on how many there are.
 */

function inputsOf(loss: Tensor): Tensor[] {
  return inOrder([loss]).filter(({ op }) => op === 'input');
}

function gradientsOn(
  session: Session,
  loss: Tensor,
): (parts: PartOfBatch[]) => Promise<Float32Array[]> {
  const [program, inputs] = [session.differentiate(loss), inputsOf(loss)];
  return (parts) =>
    Promise.all(
      parts.map((part) => {
        inputs.forEach((input, i) => program.write(input, part[i]));
        program.run();
        return session.gradient();
      }),
    );
}

/** What a thread does to help with another's steps. */
export function helperOn(engine: () => Promise<Engine>): Helper {
  let [session, gradients]: [Session?, ReturnType<typeof gradientsOn>?] = [];
  return {
    async openPart(parameters, loss) {
      session = (await engine()).open(parameters);
      gradients = gradientsOn(session, loss);
    },
    gradients(weights, parts) {
      session!.setWeights(weights);
      return gradients!(parts);
    },
  };
}

/** A loss whose gradient is found part by part, and left in the session. */
export class LossInParts implements Inputs {
  private readonly inputs: Tensor[];
  private readonly parts: PartOfBatch[];
  private readonly helpers: Helper[];
  private readonly own: ReturnType<typeof gradientsOn>;
  private readonly opened: Promise<unknown>;

  /** How many equal parts a batch is cut into: the largest divisor of `asked` that it allows. */
  static count(loss: Tensor, asked: number): number {
    return commonDivisor(mostSlices([loss]), asked);
  }

  constructor(
    private readonly session: Session,
    { parameters, loss }: { parameters: readonly Parameter[]; loss: Tensor },
    count: number,
    helpers: readonly Helper[] = [],
  ) {
    const part = sliceOf([loss], count).get(loss)!;
    this.inputs = inputsOf(loss);
    this.parts = Array.from({ length: count }, () =>
      inputsOf(part).map((input) => new Float32Array(input.batch * featuresOf(input))),
    );
    this.own = gradientsOn(session, part);
    this.helpers = helpers.slice(0, count - 1);
    this.opened = Promise.all(this.helpers.map((helper) => helper.openPart(parameters, part)));
  }

  write(input: Tensor, values: Numbers): void {
    const [index, features, { parts }] = [this.inputs.indexOf(input), featuresOf(input), this];
    if (index < 0) return;
    for (let sample = 0; sample < Math.max(input.batch, parts.length); sample++) {
      const from = (sample % input.batch) * features;
      const to = Math.floor(sample / parts.length) * features;
      parts[sample % parts.length][index].set(values.subarray(from, from + features), to);
    }
  }

  async run(): Promise<void> {
    const { session, parts, helpers } = this;
    const shareOf = (thread: number): PartOfBatch[] => {
      const [from, to] = [thread, thread + 1].map((k) => (k * parts.length) / (helpers.length + 1));
      return parts.slice(Math.ceil(from), Math.ceil(to));
    };
    const [weights] = await Promise.all([helpers.length > 0 && session.weights(), this.opened]);
    const theirs = helpers.map((helper, i) =>
      helper.gradients(weights as Float32Array, shareOf(i + 1)),
    );
    const [total, ...others] = (await Promise.all([this.own(shareOf(0)), ...theirs])).flat();
    for (const gradient of others) for (let i = 0; i < total.length; i++) total[i] += gradient[i];
    for (let i = 0, share = 1 / parts.length; i < total.length; i++) total[i] *= share;
    session.setGradient!(total);
  }
}
