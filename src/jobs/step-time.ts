import type { Dataset } from '../data/dataset';
import type { Engine, EngineName } from '../engines/engine';
import { clamp, type Range, sum } from '../numerics/statistics';
import { REFRESH_EVERY, SETTLING_STEPS } from '../optimisers/soap';
import type { Estimator, Learner } from '../training/estimator';

export const MOST_STEPS = 100_000_000;
const TRIAL_SECONDS = 0.05;
/** Beside a step this long, it does not matter whether SOAP renews its bases in it. */
const LONG_STEP = 0.1;

/** A race's time, from each run's time alone. Runs share one GPU, but each may have a core. */
export function raceSeconds(alone: number[], engine: EngineName, cores: number): number {
  return Math.max(...alone, sum(alone) / (engine === 'wasm' ? cores : 1));
}

/** The seconds of a step once training is under way, without the time to read its outcome. */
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

/** The part of a run's seconds that goes on timing it first, and the limits of that. */
const TIMING = { part: 0.3, seconds: [0.3, 5] satisfies Range };

/** The steps that take about so long, where a run also stops for up to `points` readings. */
export async function stepsWithin(
  seconds: number,
  points: number,
  estimator: Estimator,
  dataset: Dataset,
  engine: Engine,
): Promise<number> {
  const learners = await estimator.start(dataset, engine);
  async function secondsEach(
    work: (learner: Learner) => Promise<unknown>,
    least: number,
  ): Promise<number> {
    const started = performance.now();
    let [count, elapsed] = [0, 0];
    for (let round = 1; elapsed < least; round = Math.ceil(count / 4)) {
      // One that has converged skips its steps, which says nothing of their cost.
      if (count > 0 && learners.some(({ converged }) => converged)) break;
      for (let i = 0; i < round; i++) for (const learner of learners) await work(learner);
      // A read waits until a device has taken the steps.
      await Promise.all(learners.map((learner) => learner.save()));
      [count, elapsed] = [count + round, (performance.now() - started) / 1000];
    }
    return elapsed / count;
  }
  try {
    const least = clamp(TIMING.part * seconds, TIMING.seconds);
    const advance = (learner: Learner): Promise<void> => learner.advance(1);
    // The first steps also compile, and SOAP renews its bases in each of them.
    await secondsEach(advance, least / 3);
    const read = (learner: Learner): Promise<unknown> =>
      Promise.all([learner.read(), learner.save()]);
    // The first reading compiles too, and one that stalls would count for all of them.
    let point = engine.queues ? 0 : Infinity;
    for (let tries = 0; tries < 3 && point > 0; tries++)
      point = Math.min(point, await secondsEach(read, least / 30));
    const step = await secondsEach(advance, (2 * least) / 3);
    const steps = Math.max(seconds / (step + point), (seconds - points * point) / step);
    return clamp(Math.round(steps), [1, MOST_STEPS]);
  } finally {
    for (const learner of learners) learner.dispose();
  }
}
