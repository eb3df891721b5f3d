import type { Numbers } from '../engine';
import { countWeights } from '../graph';
import type { Parameter, Tensor } from '../ops';
import { NONE } from '../wasm/machine';
import { TABLE_LENGTH } from './gelu';
import { type DoubleMachine, MemoryLayout, Routine } from './machine';
import { DOUBLE, indexOf, LANES } from './panels';

/** A session's layout, which begins with what all its programs share. */
export class SessionLayout extends MemoryLayout {
  readonly weightCount: number;
  readonly weights: number;
  readonly geluTable = this.allocate(2 * TABLE_LENGTH);
  readonly slopeTable = this.geluTable + TABLE_LENGTH * DOUBLE;

  constructor(parameters: readonly Parameter[]) {
    super();
    this.weightCount = countWeights(parameters);
    this.weights = this.allocate(this.weightCount);
  }
}

/** A forward pass, which keeps every value on the way. `recordForward` fills it. */
export class Forward extends Routine {
  /** What an op keeps for its backward pass. */
  readonly saved = new Map<Tensor, number>();
  readonly values = new Map<Tensor, number>();

  constructor(
    readonly layout: SessionLayout,
    readonly ordered: Tensor[],
    readonly purpose: 'evaluate' | 'linearise',
  ) {
    super();
  }

  value(tensor?: Tensor): number {
    return (tensor && this.values.get(tensor)) ?? NONE;
  }

  write({ doubles }: DoubleMachine, input: Tensor, values: Numbers): void {
    const { channels, batch } = input;
    const start = this.value(input) / DOUBLE;
    if (start === NONE) return;
    for (let sample = 0, from = 0; sample < batch; sample++) {
      const to = start + indexOf(sample, channels);
      for (let i = 0; i < channels; i++) doubles[to + i * LANES] = values[from++];
    }
  }

  read({ doubles }: DoubleMachine, output: Tensor): Float64Array {
    const { channels, batch } = output;
    const start = this.value(output) / DOUBLE;
    const values = new Float64Array(channels * batch);
    for (let sample = 0, to = 0; sample < batch; sample++) {
      const from = start + indexOf(sample, channels);
      for (let i = 0; i < channels; i++) values[to++] = doubles[from + i * LANES];
    }
    return values;
  }
}
