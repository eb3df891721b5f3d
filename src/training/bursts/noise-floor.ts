import { normaliseInto } from '../../networks/scaling';
import { Random } from '../../numerics/random';
import { distance, mean, norm } from '../../numerics/statistics';
import { rowOf } from '../../data/dataset';
import type { BurstTask } from './task';

const DRAWS = 2000;

/**
 * The data fit that the true flow would have, given the noise in the targets. A network that fits
 * more closely than this is fitting the noise (Morozov's discrepancy principle).
 */
export function noiseFloor({ setup, set, coding }: BurstTask): number {
  const { noise = 0 } = setup.problem;
  const random = new Random(setup.seed, 'noise floor');
  const [clean, noisy] = [0, 1].map(() => new Float64Array(set.dimension));
  const errors = Array.from({ length: DRAWS }, () => {
    const state = rowOf(
      set,
      set.firstRows[random.index(set.firstRows.length)] + 1 + random.index(2),
    );
    const shaken = state.map((value) => value * (1 + noise * random.uniform(-1, 1)));
    normaliseInto(coding.scaling, state, 0, set.dimension, clean, 0);
    normaliseInto(coding.scaling, shaken, 0, set.dimension, noisy, 0);
    const error = distance(clean, noisy);
    return { squared: error * error, norm: error, relative: error / norm(noisy) }[
      setup.training.metric
    ];
  });
  return mean(errors);
}
