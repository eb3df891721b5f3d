import { DormandPrince } from './dormand-prince';
import { ExtrapolatedEuler } from './extrapolated-euler';
import { denseJacobian } from './jacobians';
import type { Bundle, Stepper, Velocity } from './stepper';

/** A step counts as stiff when it is longer than this many of the fastest time scale. */
const STIFF = 1;
/** The stiff method takes over once stiff steps outnumber the others by this many. */
const PATIENCE = 25;

/** Starts each trajectory explicitly, and goes over to the stiff method if it proves stiff. */
export class Switching implements Stepper {
  readonly explicit: DormandPrince;
  private readonly makeStiff: () => Stepper;
  private stiff?: Stepper;
  private current: Stepper;
  private suspicion = 0;

  constructor(velocity: Velocity, scales: number[], bundle?: Bundle) {
    const size = bundle?.size ?? scales.length;
    this.current = this.explicit = new DormandPrince(velocity, size);
    this.makeStiff = () =>
      new ExtrapolatedEuler(velocity, size, denseJacobian(velocity, scales, bundle));
  }

  get isStiff(): boolean {
    return this.current !== this.explicit;
  }

  get errorOrder(): number {
    return this.current.errorOrder;
  }

  get cost(): number {
    return this.current.cost;
  }

  begin(state: Float64Array): void {
    this.suspicion = 0;
    this.current = this.explicit;
    this.current.begin(state);
  }

  attempt(state: Float64Array, step: number, next: Float64Array, error: Float64Array): void {
    this.current.attempt(state, step, next, error);
  }

  accept(next: Float64Array): void {
    if (this.current === this.explicit) {
      const isStiff = this.explicit.stiffness(next) > STIFF;
      this.suspicion = Math.max(0, this.suspicion + (isStiff ? 1 : -1));
      if (this.suspicion > PATIENCE) {
        this.current = this.stiff ??= this.makeStiff();
        return this.current.begin(next);
      }
    }
    this.current.accept(next);
  }
}
