import { cos, pow } from '../numerics/elementary';
import type { Setup, Training } from './setup';

const WARM_UP = 50;
const CYCLES = 50;
const LAST_PEAK = 0.01;

/** The learning rate of step 1, 2, … */
export function rateAt({ rate, schedule, steps }: Training, step: number): number {
  const progress = (step - 0.5) / steps;
  if (schedule === 'cosine') {
    return (rate * Math.min(1, step / WARM_UP) * (1 + cos(Math.PI * progress))) / 2;
  }
  const cycles = Math.min(CYCLES, Math.ceil(steps / (2 * WARM_UP)));
  const triangle = 1 - Math.abs(2 * ((progress * cycles) % 1) - 1);
  return rate * triangle * pow(LAST_PEAK, progress);
}

/** λ / (1 + λ) at a step. */
export function lawWeightAt(
  { law: { lambda, ramp }, training: { steps } }: Setup,
  step: number,
): number {
  const weight = lambda * (step >= ramp * steps ? 1 : step / (ramp * steps));
  return weight / (1 + weight);
}
