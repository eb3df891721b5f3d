import type { Dataset } from '../data/dataset';
import type { Engine, EngineName } from '../engines/engine';
import { sum } from '../numerics/statistics';
import { REFRESH_EVERY, SETTLING_STEPS } from '../optimisers/soap';
import type { Estimator } from '../training/estimator';

const TRIAL_SECONDS = 0.05;
/** Beside a step this long, it does not matter whether SOAP renews its bases in it. */
const LONG_STEP = 0.1;

/** Runs that take these times alone share one GPU, but each may have a core. */
export function raceSeconds(alone: number[], engine: EngineName, cores: number): number {
  return Math.max(...alone, sum(alone) / (engine === 'wasm' ? cores : 1));
}

/** What a step takes once training is under way, without the time to read its outcome. */
export async function secondsPerStep(
  estimator: Estimator,
  dataset: Dataset,
  engine: Engine,
): Promise<number> {
  const learners = await estimator.start(dataset, engine);
  async function secondsFor(steps: number): Promise<number> {
    const started = performance.now();
    for (const learner of learners) await learner.advance(steps);
    await Promise.all(learners.map((learner) => learner.save()));
    return (performance.now() - started) / 1000;
  }
  try {
    // The first step also compiles.
    await secondsFor(1);
    const read = await secondsFor(0);
    const one = (await secondsFor(1)) - read;
    if (one > LONG_STEP + read) return one;
    // SOAP renews its bases in each of its first steps, and then once in a cycle.
    await secondsFor(SETTLING_STEPS);
    for (let steps = REFRESH_EVERY; ; steps *= 4) {
      const seconds = Math.max(0, (await secondsFor(steps)) - read);
      // A read may wait for a timer, so the steps must outlast a few reads.
      if (seconds >= TRIAL_SECONDS + 3 * read || steps >= estimator.steps) return seconds / steps;
    }
  } finally {
    for (const learner of learners) learner.dispose();
  }
}
