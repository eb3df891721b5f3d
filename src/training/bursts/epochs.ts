import { Random } from '../../numerics/random';
import type { Training } from '../setup';

export interface EpochState {
  order: Int32Array;
  random: number[];
}

/** How many of the bursts validation holds back. */
export function validationCount(bursts: number): number {
  return bursts < 2 ? 0 : Math.max(1, Math.round(bursts / 10));
}

/** Deals the bursts into batches, epoch by epoch, and holds some back for validation. */
export class Epochs {
  readonly batch: number;
  readonly stepsPerEpoch: number;
  /** A view of the bursts that are held back in this epoch. */
  readonly heldBack: Int32Array;
  private readonly order: Int32Array;
  private readonly training: Int32Array;
  private readonly random: Random;

  constructor(
    private readonly plan: Training,
    bursts: number,
    seed: number,
  ) {
    const count = bursts - (plan.validation === 'none' ? 0 : validationCount(bursts));
    this.batch = Math.min(plan.batch, count);
    this.stepsPerEpoch = Math.ceil(count / this.batch);
    this.random = new Random(seed, 'batches');
    this.order = Int32Array.from({ length: bursts }, (_, burst) => burst);
    this.random.shuffle(this.order);
    [this.training, this.heldBack] = [this.order.subarray(0, count), this.order.subarray(count)];
  }

  /** Call it for steps 1, 2, … in turn. An epoch's last batch is topped up from its first. */
  deal(step: number, chosen: Int32Array): void {
    const first = ((step - 1) % this.stepsPerEpoch) * this.batch;
    if (first === 0)
      this.random.shuffle(this.plan.validation === 'fixed' ? this.training : this.order);
    for (let i = 0; i < chosen.length; i++)
      chosen[i] = this.training[(first + i) % this.training.length];
  }

  get state(): EpochState {
    return { order: this.order.slice(), random: this.random.state };
  }

  set state({ order, random }: EpochState) {
    this.order.set(order);
    this.random.state = random;
  }
}
