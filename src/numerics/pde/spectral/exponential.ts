import { vectors } from '../../ode/stepper';
import { Multiplier } from './multiplier';

/* Exponential time differencing for u′ = L u + N(u, t), which takes L exactly. */

/** exp(z) − 1, and φ₁ to φ₃ of z = hL, where φₙ(z) = Σ zᵏ / (k + n)!. */
export type Phis = [Multiplier, Multiplier, Multiplier, Multiplier];

/** Writes N(u, t) to `out`. */
export type Remainder = (u: Float64Array, time: number, out: Float64Array) => void;

/** For |z| up to SMALL, TERMS terms of the series are exact to rounding. */
const [SMALL, TERMS] = [1 / 8, 9];

/** Takes the functions of z to those of 2z. Carrying exp(z) − 1 keeps the digits of the slow waves. */
export function doubled([change, phi1, phi2, phi3]: Phis): Phis {
  // prettier-ignore
  return [
    change.times(change).add(2, change),
    change.times(phi1).add(2, phi1).scale(1 / 2),
    change.times(phi2).add(2, phi2).add(1, phi1).scale(1 / 4),
    change.times(phi3).add(2, phi3).add(1, phi2).add(1 / 2, phi1).scale(1 / 8),
  ];
}

/** Finds the functions by their series at a small part of the step, and then by doubling. */
export function phisOf(linear: Multiplier, step: number): Phis {
  const { fields, waves, entries } = linear;
  const size = 2 * fields * entries.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  let [part, doublings] = [step, 0];
  for (; part * size > SMALL; part /= 2) doublings++;
  const z = new Multiplier(fields, waves).add(part, linear);
  let series = new Multiplier(fields, waves).addIdentity(1);
  for (let k = TERMS + 3; k > 3; k--)
    series = z
      .times(series)
      .scale(1 / k)
      .addIdentity(1);
  const phi3 = series.scale(1 / 6);
  const phi2 = z.times(phi3).addIdentity(1 / 2);
  const phi1 = z.times(phi2).addIdentity(1);
  let phis: Phis = [z.times(phi1), phi1, phi2, phi3];
  while (doublings-- > 0) phis = doubled(phis);
  return phis;
}

/** A step's length, with the functions of half of it and of all of it. */
export interface Stride {
  step: number;
  half: Phis;
  whole: Phis;
}

/** Krogstad's fourth-order scheme (J. Comput. Phys. 203, 2005). */
export class Krogstad {
  private readonly buffers: Float64Array[];

  constructor(
    private readonly remainder: Remainder,
    length: number,
  ) {
    this.buffers = vectors(5, length);
  }

  /** Writes the state after one step to `out`. `n0` is the remainder at `u`. */
  advance(
    u: Float64Array,
    n0: Float64Array,
    time: number,
    stride: Stride,
    out: Float64Array,
  ): void {
    const { step: h, half, whole } = stride;
    const [stage, mix, na, nb, nc] = this.buffers;
    const { length } = u;

    stage.set(u);
    half[0].addProduct(1, u, stage);
    half[1].addProduct(h / 2, n0, stage);
    this.remainder(stage, time + h / 2, na);

    for (let i = 0; i < length; i++) mix[i] = na[i] - n0[i];
    half[2].addProduct(h, mix, stage);
    this.remainder(stage, time + h / 2, nb);

    out.set(u);
    whole[0].addProduct(1, u, out);
    whole[1].addProduct(h, n0, out);
    stage.set(out);
    for (let i = 0; i < length; i++) mix[i] = nb[i] - n0[i];
    whole[2].addProduct(2 * h, mix, stage);
    this.remainder(stage, time + h, nc);

    for (let i = 0; i < length; i++) mix[i] = 2 * (na[i] + nb[i]) - 3 * n0[i] - nc[i];
    whole[2].addProduct(h, mix, out);
    for (let i = 0; i < length; i++) mix[i] = n0[i] - na[i] - nb[i] + nc[i];
    whole[3].addProduct(4 * h, mix, out);
  }
}
