import { exp, log } from '../numerics/elementary';
import type { Random } from '../numerics/random';
import type { Range } from '../numerics/statistics';
import type { State, System } from '../systems/system';

export function drawLag([low, high]: Range, logarithmic: boolean, random: Random): number {
  return logarithmic ? low * exp(random.next() * log(high / low)) : random.uniform(low, high);
}

export function drawStart(system: System, logarithmic: boolean, random: Random): State {
  return logarithmic && system.sampleForShortLags
    ? system.sampleForShortLags(random)
    : system.sample(random);
}
